"""Other people's tables, as text or workbooks, before sizes or readings are sought in them."""
