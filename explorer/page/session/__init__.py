"""What a browser session holds and does. Nothing here draws, or imports Streamlit."""
