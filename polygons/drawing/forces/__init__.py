"""The forces figure: for each link, its free body and its closed force polygon."""
