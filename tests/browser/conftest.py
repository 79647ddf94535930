import pytest

from tests.browser.driver import Visit, chromium, new_context, serving


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def usual_context(browser):
    """Shared for its cache of Streamlit's scripts. The app stores nothing in the browser."""
    return new_context(browser)


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("working_folder")
    with serving(folder=folder) as (url, _):
        yield url
    assert not list(folder.iterdir()), "the app left files in its working folder"


@pytest.fixture
def visit(browser, usual_context, address):
    """Opens pages. Each must end without a script error, a Python exception or a request to the outside."""
    visits = []

    def open_page(url=address, **options):
        """Any option makes a new browser context."""
        visits.append(Visit(new_context(browser, **options) if options else usual_context, url))
        return visits[-1]

    yield open_page
    for each in visits:
        exceptions = each.page.get_by_test_id("stException").all_inner_texts()
        (each.page if each.page.context is usual_context else each.page.context).close()
        assert each.errors == exceptions == []
        assert [
            url
            for url in each.requests
            if not url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:"))
        ] == []


@pytest.fixture
def app(visit):
    return visit()
