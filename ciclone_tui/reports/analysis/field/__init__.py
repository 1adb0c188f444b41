"""The flow field as a report, as a picture in the terminal and as a mesh."""
