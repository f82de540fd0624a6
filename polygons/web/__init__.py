"""The page of `polygons serve`. All solving and drawing happens here; the browser only shows it."""
