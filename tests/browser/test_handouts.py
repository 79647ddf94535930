import zipfile

from playwright.sync_api import expect

from rmwa_viz.text import say


def test_the_export_panel_hands_out_everything(app, tmp_path):
    def download(word):
        return app.download(say("en", f"export.{word}_hint"), tmp_path)

    app.open_tool("export")
    app.page.get_by_label(say("en", "export.key"), exact=True).check()
    assert say("en", "legend.labels") in app.download(".svg", tmp_path).read_text(encoding="utf-8")
    assert download("slides").read_bytes().count(b"/MediaBox") == 12
    assert download("gif").read_bytes().startswith(b"GIF")
    assert "→" not in download("exercise").read_text(encoding="utf-8")
    assert "→" in download("solution").read_text(encoding="utf-8")
    count = app.page.get_by_label(say("en", "export.count"), exact=True)
    count.fill("many")
    app.control("download-class_set").click()
    expect(app.page.locator(".rmwa-toast")).to_contain_text("from 1 to 200")
    count.fill("2")
    assert len(zipfile.ZipFile(download("class_set")).namelist()) == 5
    assert "rmwa-player" in download("lesson").read_text(encoding="utf-8")
