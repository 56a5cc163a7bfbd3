"""What every widget is made of: the frame, the canvas, the controls and the editor."""
