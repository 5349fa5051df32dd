-- A store in format 1, which every later release must still read and add to. Never change it.
CREATE TABLE owlkit_store (name VARCHAR, value VARCHAR);
INSERT INTO owlkit_store VALUES
    ('format', '1'),
    ('contents', '{"files": ["pets.ttl"], "identities": ["0"], "ontologies": [],
        "prefixes": {"": "a:"}}'),
    ('rules', '{"table": "none", "rules": [
        {"name": "pets", "head": [["?x", "<a:is>", "<a:Pet>"]], "body": [
            ["?x", "<a:legs>", "?n"],
            {"call": "literal", "arguments": ["?n"]}]}]}');

CREATE TABLE terms (id BIGINT, spelling BIGINT, text VARCHAR, meaning VARCHAR);
INSERT INTO terms VALUES
    (13, 13, '<a:tom>', NULL),
    (21, 21, '<a:legs>', NULL),
    (25, 25, '"4"^^<http://www.w3.org/2001/XMLSchema#integer>', 'integer 4/1'),
    (37, 37, '<a:is>', NULL),
    (45, 45, '<a:Pet>', NULL),
    (53, 53, '<a:thomas>', NULL);

CREATE TABLE asserted (s BIGINT, p BIGINT, o BIGINT, spelling BIGINT, file BIGINT, line BIGINT);
INSERT INTO asserted VALUES (13, 21, 25, 25, 0, 2);

CREATE TABLE facts (s BIGINT, p BIGINT, o BIGINT);
INSERT INTO facts VALUES
    (13, 21, 25), (13, 37, 45), (25, -1035389913894503147, -249907417447168698);

CREATE TABLE aliases (id BIGINT, representative BIGINT);
INSERT INTO aliases VALUES (53, 13);
