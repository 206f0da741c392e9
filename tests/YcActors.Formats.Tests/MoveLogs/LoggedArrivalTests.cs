using System.Text;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

public class LoggedArrivalTests
{
    private const string Column = "Time Transfer Zone Arrive", Day = "2026-03-14";

    private static readonly List<LoggedMove> Moves =
        new LaneExport().Whole().ConvertAll(move => move with { Arrived = move.TrueArrival });

    [Theory]
    [InlineData(Column, true)]
    [InlineData(Column, false)]
    [InlineData("TIME_OF_TZ_ARRIVAL", true)]
    [InlineData("Truck arrival time (local)", false)]
    [InlineData("Arrived at block", false)]
    public void Logged_arrivals_replace_the_guesses(string column, bool throughLanes)
    {
        var truth = Moves.ToDictionary(move => move.Container, move => move.TrueArrival);

        var yard = Imports.Of(LaneExport.Csv(throughLanes ? new LaneExport().Lines() : Moves, column));

        var served = yard.Lifts.FindAll(lift => lift.Kind != LiftKind.Shift);
        Assert.All(served, lift => Assert.Equal(truth[lift.Move.Container], yard.Arrivals.Of(lift)));
        Assert.Equal(served.Count, yard.Jobs.Count(job => job.ArrivalBasis == ArrivalBasis.Logged));
        Assert.Contains(yard.Findings.Found, note => note.Contains($"The log says when {served.Count} vehicles came"));
        Assert.DoesNotContain(yard.Findings.Assumed, note => note.Contains("favours"));
    }

    [Theory]
    [InlineData("RTG1,TT1,QC1,Y-PORT-1A02B.1,V-SHIP-020482", "08:01", "Logged 08:01")]
    [InlineData("RTG1,TT1,QC1,Y-PORT-1A02B.1,V-SHIP-020482", "08:08", "Lift 08:02")] // At the quay, after the pick
    [InlineData("RTG1,TT1,QC1,Y-PORT-1A02B.1,V-SHIP-020482", "01:00", "Lift 08:02")]
    [InlineData("QC1,TT1,RTG1,V-SHIP-020482,Y-PORT-1A02B.1", "08:07", "Logged 08:07")]
    [InlineData("QC1,TT1,RTG1,V-SHIP-020482,Y-PORT-1A02B.1", "08:01", "Lift 08:08")] // At the quay, before the fetch
    [InlineData("RTG1,TT1,RTG2,Y-PORT-1A02B.1,Y-PORT-1B02B.1", "08:01", "Logged 08:01|Lift 08:08")]
    [InlineData("RTG1,TT1,RTG2,Y-PORT-1A02B.1,Y-PORT-1B02B.1", "08:07", "Lift 08:02|Logged 08:07")]
    public void An_arrival_is_used_for_the_lift_that_it_can_belong_to(string move, string arrived, string expected)
    {
        var log = $"{Imports.Header},{Column}\n{Day} 08:10,{Day} 08:04,{move},BOX1,{Day} {arrived}";

        var yard = Imports.Of(Encoding.UTF8.GetBytes(log));

        Assert.Equal(
            expected.Split('|'),
            yard.Lifts.Select(lift => $"{yard.Arrivals.BasisOf(lift)} {yard.Arrivals.Of(lift):HH\\:mm}"));
        Assert.Equal(!expected.Contains("Logged"), yard.Findings.Assumed.Exists(note => note.Contains("not used: 1")));
    }

    [Theory]
    [InlineData(-60)]
    [InlineData(20)]
    public void Arrivals_by_another_clock_are_not_used(int minutes)
    {
        var moves = Moves.Select(move => move with { Arrived = move.Arrived?.AddMinutes(minutes) });

        var yard = Imports.Of(LaneExport.Csv(moves, Column));

        Assert.Equal(Imports.Of(LaneExport.Csv(Moves)).JobsText, yard.JobsText);
        Assert.Contains(yard.Findings.Assumed, note => note.Contains("are not used"));
    }

    [Fact]
    public void Where_only_some_arrivals_are_logged_the_others_are_guessed_and_counted()
    {
        var some = Moves.Select(move => move.Kind == "Delivery" ? move with { Arrived = null } : move);

        var yard = Imports.Of(LaneExport.Csv(some, Column));

        var deliveries = Moves.Count(move => move.Kind == "Delivery");
        Assert.Contains(yard.Findings.Assumed, note => note.Contains($"no arrival to go by, {deliveries} vehicles"));
    }
}
