"""Work that outlives the tab: bringing it back, keeping it, and the dialog of recent work."""

from __future__ import annotations

from datetime import datetime
from functools import partial

import streamlit as st

from explorer.page.session.keeper import Keeper, RecentWork, shared_store
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import polled
from explorer.phrases import counted

TITLE = "Recent work"
PARAMETER = "work"  # in the address
_BROWSER_COOKIE, _CHOICE_COOKIE = "biclique_browser", "biclique_keeps"
_COOKIE_SECONDS = 400 * 86_400  # as long as browsers allow
_OPEN, _PROBLEM = "recent.open", "recent.problem"
_HARDLY_EVER = 20 * 86_400  # seconds, about the longest that a browser's timer takes
_QUICK_WRITE = 0.03  # seconds


def keeper() -> Keeper:
    if "keeper" not in st.session_state:
        cookies = st.context.cookies
        browser, keeps = cookies.get(_BROWSER_COOKIE), cookies.get(_CHOICE_COOKIE) != "no"
        st.session_state["keeper"] = Keeper(shared_store(), browser, keeps)
    found: Keeper = st.session_state["keeper"]
    return found


def cookie_script() -> str:
    """A script that stores in cookies the browser's secret, and whether its work is to be kept."""
    own = keeper()
    cookies = (
        {_BROWSER_COOKIE: own.browser, _CHOICE_COOKIE: "yes" if own.keeps else "no"} if own.store else {}
    )
    return "".join(
        f'document.cookie = "{name}={value}; max-age={_COOKIE_SECONDS}; path=/; samesite=strict";'
        for name, value in cookies.items()
    )


def keep(state: State) -> dict[str, list[str]]:
    """Keep what has changed, and give the part of the address that finds it again."""
    own = keeper()
    own.keep(state)
    return {PARAMETER: [own.key]} if own.key else {}


def report_problem() -> None:
    """Say so if the last write failed. Only a write of data is worth another drawing when it has ended."""
    own = keeper()
    if not own.is_written(_QUICK_WRITE) and own.writes_data:
        polled(lambda: st.rerun() if own.is_written() else None)
    if own.problem:
        advice = "You can go on, and earlier work is safe. To be sure of this, save it from the Export tab."
        say(f"Your latest work could not be kept on this computer: {own.problem} {advice}", "warning")


@st.fragment(run_every=_HARDLY_EVER)
def redraw_on_reconnecting() -> None:
    """Only a page that has a timer asks to be drawn when its connection is back.

    Any other waits for the user's next move, and that move is lost if the session has ended meanwhile.
    """


def is_open() -> bool:
    return bool(st.session_state.get(_OPEN))


def set_open(opened: bool) -> None:
    st.session_state[_OPEN] = opened


def choose_data(state: State, key: str) -> None:
    """Switch to the chosen data, or open this dialog if the last entry of the list was chosen."""
    if key == TITLE:
        set_open(True)
    else:
        state.switch_data(key)


def show(state: State) -> None:
    if is_open():
        st.dialog(TITLE, width="medium", on_dismiss=partial(set_open, False))(_dialog)(state)


def _dialog(state: State) -> None:
    own = keeper()
    if own.store is None:
        say("This server keeps nothing. To come back to your work, save it from the Export tab.")
        return
    if st.session_state.pop("recent.changed", False):
        st.rerun()  # Update the URL, the cookies and the page behind the dialog.
    own.is_written(1)
    recent = own.recent()
    for work in recent:
        _row(state, work)
    if not recent:
        say("Nothing is kept for this browser." + (" Your data and pins will be." if own.keeps else ""))
    if problem := st.session_state.pop(_PROBLEM, ""):
        say(problem, "problem")
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        about = "Nothing that is open in this browser stays on the disk, and a reload loses it."
        bound(st.toggle, "Keep nothing", "recent.nothing", not own.keeps, _keep_nothing, help=about)
        if len(recent) > 1:
            keys = [work.entry.key for work in recent]
            st.button("Forget all", key="recent.forget-all", on_click=_forget, args=(state, *keys))
    say(
        f"Uploads, settings, pins and notes are kept for {own.store.most_days} days after their last use, up "
        f"to {own.store.most_bytes / 1e9:g} GB in all, in {own.store.folder}. Only this browser lists them. "
        "Whoever has a page's address can open its work.",
        "quiet",
    )


def _row(state: State, work: RecentWork) -> None:
    key, is_here = work.entry.key, work.entry.key == keeper().key
    about, buttons = st.columns([2, 1], vertical_alignment="center")
    when = "open in this tab" if is_here else f"{datetime.fromtimestamp(work.entry.used):%d %b, %H:%M}"
    with about, st.container(gap=None):
        say(", ".join(work.titles))
        say(f"{counted(work.pin_count, 'pin')}, {max(work.entry.size / 1e6, 0.1):,.1f} MB, {when}", "quiet")
    with buttons, st.container(horizontal=True, horizontal_alignment="right", wrap=False):
        if not is_here:
            st.link_button("Open", f"?{PARAMETER}={key}")
        label = "Close and forget" if is_here else "Forget"
        st.button(label, key=f"recent.forget.{key}", on_click=_forget, args=(state, key))


def _keep_nothing(nothing: bool) -> None:
    keeper().choose(not nothing)
    st.session_state["recent.changed"] = True


def _forget(state: State, *keys: str) -> None:
    st.session_state["recent.changed"] = keeper().key in keys
    try:
        for key in keys:
            keeper().forget(state, key)
    except OSError as error:
        st.session_state[_PROBLEM] = f"It could not be removed: {error.strerror}."
