"""What each tab shows, as values for its template."""
