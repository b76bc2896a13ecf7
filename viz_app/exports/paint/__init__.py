"""Turn a frame into shapes for the exports. The scripts in viz_app/web/ draw the same on screen."""
