"""The Streamlit app and its launcher. No other package imports Streamlit."""
