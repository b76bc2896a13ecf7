"""What each page has below its screen. Its module is loaded when the page is first opened."""
