"""From the text of a problem file to the model, with a message for each mistake."""
