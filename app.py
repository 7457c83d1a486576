"""The page. Start it with `biclique-explorer`, or with `streamlit run app.py`."""

import streamlit as st

import miners
from explorer.page.main import main

if st.context.url:  # under `streamlit run` nothing has started it yet; a test without a browser has no URL
    miners.compile_in_background()
main()
