using YcActors.Formats.Terminals;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Terminals;

public class CranePositionTests
{
    [Theory]
    [InlineData("""  "position": "3A25"  """)]
    [InlineData("""  "position": "Y-PORT-3a26C.1"  """)]
    [InlineData("""  "position": "3A25", "block": "3A", "slot": 13  """)]
    public void Cranes_and_crossings_may_be_placed_by_their_bays(string place)
    {
        var terminal = With(place);

        Assert.Equal(new Place("3A", 13), terminal.Cranes[0].Place);
        Assert.Equal<Place>([new("3A", 20), new("3B", 1)], terminal.Crossings[0].Places);
    }

    [Theory]
    [InlineData("""  "position": "3A41"  """, "bays run from 1 to 39")]
    [InlineData("""  "position": "25"  """, "Write it as the terminal file does")]
    [InlineData("""  "position": "3A25", "slot": 3  """, "This is 3A25, but \"block\" and \"slot\" give 3A05")]
    public void A_position_that_cannot_be_is_refused(string place, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => With(place)).Message);

    private static Terminal With(string place) => TerminalFile.Parse(
        $$"""
        {"positions": {"pattern": "Y-PORT-{block}{bay:2}{stack}.{tier}", "bays": "odd-even"},
         "rows": [{"blocks": [{"id": "3A", "slots": 20}]}, {"blocks": [{"id": "3B", "slots": 20}]}],
         "crossings": [{"places": [{"position": "3A39"}, {"position": "3B01"}]}],
         "cranes": [{"id": "RTG1", {{place}} }]}
        """,
        "terminal.json");
}
