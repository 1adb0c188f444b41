"""What each menu item does: a coroutine that shows windows in turn and acts on the answers."""
