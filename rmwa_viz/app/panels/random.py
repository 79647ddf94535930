"""Random instances, to order."""

import streamlit as st

from rmwa_viz.analysis.generate import RANGES, WISHES, Recipe, generate, small_example
from rmwa_viz.app.session import Session
from rmwa_viz.model.validation import MAX_VERTICES


def show_random(session: Session) -> None:
    say, workspace, state = session.say, session.workspace, st.session_state

    def load_random() -> None:
        workspace.load(
            generate(Recipe(**{name: state[f"recipe-{name}"] for name in (*RANGES, "seed")}), workspace.lang)
        )

    def find(wish: str) -> None:
        seed, instance = small_example(wish, state.get("next-seed", 1), workspace.lang)
        state["next-seed"] = seed + 1
        workspace.load(instance)

    with st.form("random", border=False):
        left, right = st.columns(2)
        left.number_input(say("recipe.vertices"), 1, MAX_VERTICES, 10, key="recipe-vertices")
        right.number_input(say("recipe.seed"), 0, value=1, key="recipe-seed")
        st.slider(say("recipe.density"), 1.0, 10.0, Recipe.density, 0.5, "%g", key="recipe-density")
        for name in ("tightness", "correlation"):
            low, high = map(float, RANGES[name])
            label, hint = say(f"recipe.{name}"), say(f"recipe.{name}_hint")
            st.slider(label, low, high, getattr(Recipe, name), 0.05, key=f"recipe-{name}", help=hint)
        st.form_submit_button(say("recipe.generate"), on_click=load_random, type="primary", width="stretch")
    st.caption(say("recipe.find"))
    with st.container(horizontal=True, gap="xsmall"):
        for wish in WISHES:
            st.button(say(f"recipe.find_{wish}"), on_click=find, args=(wish,))
