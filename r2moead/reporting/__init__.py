"""`report`: from a study's runs to tables, figures and verdicts."""
