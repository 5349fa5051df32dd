import pytest
from helpers import document

QUEUE = "http://example.org/queue#"


@pytest.fixture
def reason(cli, fixtures):
    file = fixtures / "compressed" / "queue.ofn"
    return lambda *more: cli("reason", file, "--only", "consistency", *more)


def test_stats_count_star_types_and_triples(reason):
    stats = reason("--engine", "compressed", "--stats", "--format", "json").json("reason")["stats"]
    assert (stats["star_types"], stats["triples"]) == (3, 4)
    assert "3 star-types, 4 triples" in reason("--engine", "compressed", "--stats").err


def test_other_engines_give_the_time(reason):
    assert list(reason("--stats", "--format", "json").json("reason")["stats"]) == ["seconds"]
    assert "stats" not in reason("--format", "json").json("reason")


def test_the_json_gives_each_ray_its_reverse(reason, tmp_path):
    result = reason("--engine", "compressed", "--stars", tmp_path / "stars.json")
    written = (tmp_path / "stars.json").read_text(encoding="utf-8")
    stars = result._replace(out=written).json("stars")
    first = stars["star_types"][0]
    assert stars["labels"][first["core"]]["individuals"] == [f"{QUEUE}ann"]
    assert "∃:next.:Customer" in stars["concepts"].values()
    (ray,) = first["rays"]
    other = stars["star_types"][ray["match"]["star_type"]]
    back = other["rays"][ray["match"]["ray"]]
    assert (other["core"], back["label"]) == (ray["label"], first["core"])
    assert back["roles"] == [{"property": f"{QUEUE}next", "inverse": True}]


def test_names_stay_text_in_graphviz(cli, tmp_path):
    text = document(r"""
        AnnotationAssertion(rdfs:label :C_0000001 "a\"]; evil -> \\N &lt;")
        ClassAssertion(:C_0000001 :a)""")
    target = tmp_path / "stars.dot"
    cli("reason", "-", "--engine", "compressed", "--stars", target, stdin=text)
    assert r"a\"]; evil -> \\N &amp;lt;" in target.read_text(encoding="utf-8").replace(
        r"\\\"", r"\""
    )


@pytest.mark.parametrize("more", [("--stars", "s.json"), ("--engine=compressed", "--stars=s.png")])
def test_stars_need_the_engine_and_a_known_ending(reason, more):
    result = reason(*more)
    assert result.status == 2
    assert "--stars needs" in result.err


def test_nothing_is_written_after_a_time_out(reason, tmp_path):
    result = reason("--engine", "compressed", "--stars", tmp_path / "s.dot", "--timeout", "1e-9")
    assert result.status == 3
    assert not (tmp_path / "s.dot").exists()
