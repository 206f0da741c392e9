using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Terminals;

public sealed class CrossingsTests
{
    [Fact]
    public void A_row_change_takes_its_own_time_and_that_of_each_row_crossed()
    {
        var terminal = With("""{"block": "A1"}, {"block": "B1"}, {"block": "C1", "slot": 7}""");

        var passage = Assert.Single(Passage.Between(terminal, terminal.Rows[0], terminal.Rows[2]));

        Assert.Equal((new Place("C1", 7), TimeSpan.FromSeconds(600 + 90)), (passage.Entry, passage.Takes));
    }

    [Theory]
    [InlineData("""{"block": "A1"}""", "two rows or more")]
    [InlineData("""{"block": "A1"}, {"block": "A1", "slot": 2}""", "already meets row")]
    [InlineData("""{"block": "A1"}, {"block": "Z1"}""", "Z1")]
    public void A_crossing_that_joins_no_two_rows_is_refused(string places, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => With(places)).Message);

    private static Terminal With(string places) => TerminalFile.Parse($$"""
        {"rows": [{"blocks": [{"id": "A1", "slots": 9}]}, {"blocks": [{"id": "B1", "slots": 9}]},
                  {"blocks": [{"id": "C1", "slots": 9}]}],
         "cranes": [{"id": "YC1", "block": "A1"}],
         "crossings": [{"secondsPerRow": 45, "places": [{{places}}]}]}
        """, "terminal.json");
}
