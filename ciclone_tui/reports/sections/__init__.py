"""Tables, sentences and drawings that several reports share."""
