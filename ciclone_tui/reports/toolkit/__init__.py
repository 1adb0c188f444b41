"""What every report is built from. Nothing here knows a study."""
