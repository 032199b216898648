"""A suite for the tests that a campaign writes, with the tools of the caller's PATH."""
import lit.formats

config.name = "Findings"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test"]
