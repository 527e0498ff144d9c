def pytest_runtest_logreport(report):
    """Prints each result as a TAP line, for tools/test to count."""
    if report.when == "call" or not report.passed:
        print(f"\n{'not ok' if report.failed else 'ok'} {report.nodeid}", flush=True)
