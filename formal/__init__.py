"""The proofs in Coq. Read Definitions.v, then Statements.v. docs/formal.md says what else is here."""
