from rmwa_viz.app.page import show_page

show_page()
