using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>An import stops where it has plainly misread a log, and only there.</summary>
public class NonsenseTests
{
    private static readonly List<LoggedMove> Moves = new LaneExport().Whole();

    [Theory]
    [InlineData("Y-PORT-{block}{bay:2}.{tier}", "Each bay or lane seems to be taken for a block")]
    [InlineData("Y-{block}-1{stack}{bay}.{tier}", "Nearly all work is in one block")]
    public void A_pattern_that_cuts_places_wrongly_is_named(string pattern, string cause)
    {
        var moves = Moves.Select(move => move with { From = Narrowed(move.From), To = Narrowed(move.To) });
        var options = Imports.Usual with { Positions = PositionPattern.Of(pattern).State };

        var refusal = Imports.Refusal(LaneExport.Csv(cause.Contains("one block") ? moves : Moves), options);

        Assert.Contains(cause, refusal);
        Assert.Contains($"by the pattern {pattern}. If that is wrong, give the right one with --positions.", refusal);

        // Y-PORT-2C1403.2 becomes Y-PORT-1C14.2.
        static string Narrowed(string place) =>
            place is ['Y', ..] ? $"Y-PORT-1{place[8..11]}{place[^2..]}" : place;
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(10_000)]
    public void A_log_of_lanes_with_few_of_their_stacks_is_refused(int oneIn)
    {
        var lines = new LaneExport().Lines().Where((line, at) => line.Carrier != line.Fetcher
            || line.Kind == "Receival" || (at + 1) % oneIn == 0);

        Assert.Contains("xport every kind of move", Imports.Refusal(LaneExport.Csv(lines)));
    }

    [Fact]
    public void Lifts_that_stand_on_two_lines_take_no_time()
    {
        var twice = Moves.Concat(Moves.Select(move => move with { Container = move.Container + "X" }));

        Assert.Contains("seems to take 15 s, and no crane is so quick", Imports.Refusal(LaneExport.Csv(twice)));
    }

    [Fact]
    public void Times_to_the_hour_cannot_time_a_lift() => Assert.Contains(
        "times to the minute or better", Imports.Refusal(MoveExport.Csv(MoveExport.Table(Moves, "yyyy-MM-dd HH:00"))));

    [Fact]
    public void Cranes_that_share_a_name_seem_to_leap()
    {
        var moves = Moves.Select(move => move with { Fetcher = One(move.Fetcher), Putter = One(move.Putter) });

        Assert.Contains("Cranes seem to gantry at over 20 km/h", Imports.Refusal(LaneExport.Csv(moves)));

        static string One(string machine) => machine.Contains("RMG") ? "RMG" : machine;
    }

    [Fact]
    public void Lanes_that_cannot_be_told_from_stacks_double_the_lifts() => Assert.Contains(
        "Most boxes seem to be lifted twice",
        Imports.Refusal(LaneExport.Csv(new LaneExport(Lane: "Y-PORT-{0}{1:00}01.2").Lines())));

    [Theory]
    [InlineData("time", "No completion time that can be read")]
    [InlineData("machine", "filled in")]
    public void A_log_of_which_most_is_unread_is_refused(string lacking, string message)
    {
        var table = MoveExport.Table(Moves);
        var spoilt = table.Select((row, at) => at % 10 == 0 ? row
            : lacking == "time" ? [row[0], "early", .. row[2..]]
            : [.. row[..3], "", "", "", .. row[6..]]);

        var refusal = Imports.Refusal(MoveExport.Csv(spoilt));

        Assert.Contains("Most moves cannot be read", refusal);
        Assert.Contains(message, refusal);
    }

    [Fact]
    public void A_small_yard_of_one_block_makes_sense() =>
        Assert.Equal(1, Imports.Of(new SimulatedShift { Cranes = 1, Rows = 1, BlocksInARow = 1, Slots = 6 }).Blocks);

    [SkippableTheory]
    [InlineData(8)]
    [InlineData(40)]
    [InlineData(200)]
    public void Every_stretch_of_a_real_shift_makes_sense(int moves)
    {
        var lines = File.ReadAllLines(Paths.InReferenceData("moves/busy-shift.csv"));
        var stretches = lines.Skip(1).Where(line => line.Contains(";RTG")).Chunk(moves);

        Assert.All(stretches, stretch => Assert.InRange(
            Imports.Of(MoveExport.Csv(stretch.Prepend(lines[0]).Select(line => new[] { line }))).Lifts.Count,
            stretch.Length,
            2 * stretch.Length));
    }
}
