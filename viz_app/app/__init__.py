"""The Streamlit app. Only this package and the launcher import Streamlit."""
