using YcActors.Formats.MoveLogs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>A move that is logged on several lines, through lanes, gives the same lift as on one.</summary>
public class LaneTests
{
    private const string Day = "2026-03-14", Lettered = PositionPattern.Example;
    private const string ToLane = $"{Day} 08:04,{Day} 08:03,RMG1,RMG1,RMG1,Y-PORT-1B1403.2,Y-PORT-1BA14,BOX1";
    private const string ToQuay = $"{Day} 08:10,{Day} 08:04,RMG1,TT3,QC1,Y-PORT-1BA14,Y-PORT-Q01,BOX1";

    private static readonly Dictionary<string, LaneExport> Exports = new()
    {
        ["two lines"] = new(),
        ["42 cranes"] = new() { Cranes = 42, Hours = 2 },
        ["one crane"] = new() { Cranes = 1, Hours = 1 },
        ["three lines"] = new() { HasVesselLines = true },
        ["no place on the quay"] = new() { Quay = null },
        ["lanes with a tier"] = new(Lane: "Y-PORT-{0}{2}{1:00}.1") { Quay = "Y-PORT-Q01.1", HasVesselLines = true },
        ["a transfer zone for each block"] = new(Lane: "Y-PORT-{0}.TZ"),
        ["lanes as stack 00"] = new(Lane: "Y-PORT-{0}{1:00}00"),
        ["lanes as stack 99, tier 1"] = new(Lane: "Y-PORT-{0}{1:00}99.1"),
        ["lanes as stack L"] = new(Lettered, "Y-PORT-{0}{1:00}L.1"),
        ["lanes as blocks"] = new(Lettered, "Y-PORT-{0}W{1:00}{2}.1"),
        ["no dots"] = new("Y-PORT-{block}{bay:2}{stack}{tier}"),
        ["no prefix"] = new("{block}-{bay:3}-{stack:2}-{tier:2}", "{0}-LANE-{1}") { Quay = "Q1" },
    };

    public static TheoryData<string> Names => [.. Exports.Keys];

    [Theory]
    [InlineData(ToLane, ToQuay)]
    [InlineData(ToQuay, ToLane)]
    public void A_load_on_two_lines_is_one_pick_in_its_block(string first, string second)
    {
        var yard = Imports.Of(Imports.Log(first, second));

        Assert.Equal(["Pick 1B 14 RMG1 08:04 TT3"], Lifts(yard));
        Assert.Contains("The quay is Y-PORT-Q01.", yard.Findings.Found);
        Assert.Equal(1, Assert.Single(yard.Findings.LeftOut).Moves);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Lines_through_lanes_give_the_yard_and_the_jobs_of_whole_moves(string name)
    {
        var export = Exports[name];

        var (whole, yard) = (Imports.Of(LaneExport.Csv(export.Whole())), Imports.Of(LaneExport.Csv(export.Lines())));

        Assert.Equal(whole.TerminalText, yard.TerminalText);
        Assert.Equal(whole.JobsText, yard.JobsText);
        Assert.Equal(yard.Moves, yard.Lifts.Count + yard.Findings.LeftOut.Sum(each => each.Moves));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_log_that_begins_and_ends_amid_moves_keeps_each_lift_in_a_stack_and_invents_none(string name)
    {
        var export = Exports[name];
        var (from, until) = (SimulatedShift.Begin.AddMinutes(17), SimulatedShift.Begin.AddHours(export.Hours - 0.2));
        var whole = Imports.Of(LaneExport.Csv(export.Whole()));

        var yard = Imports.Of(LaneExport.Csv(export.Lines().Where(line => IsWithin(line.Completed))));

        Assert.Equal(
            whole.Lifts.Where(lift => IsWithin(lift.Finish)).Select(lift => (lift.Kind, lift.At, lift.Finish)),
            yard.Lifts.Select(lift => (lift.Kind, lift.At, lift.Finish)));

        bool IsWithin(DateTime time) => time >= from && time < until;
    }

    [Fact]
    public void Two_minutes_of_a_large_yard_have_few_pairs_and_still_import()
    {
        var lines = Exports["42 cranes"].Lines().FindAll(line =>
            line is { Kind: "Load" or "Discharge", Completed: { Hour: 7, Minute: < 2 } });

        var yard = Imports.Of(LaneExport.Csv(lines));

        Assert.Equal(new LaneExport().Stacks, yard.Positions.Text);
        Assert.Equal(lines.Count(line => line.Carrier.Contains("RMG")), yard.Lifts.Count);
    }

    [Fact]
    public void Lines_are_paired_by_their_lane_where_boxes_have_no_numbers()
    {
        var export = new LaneExport();
        var whole = Imports.Of(LaneExport.Csv(export.Whole()));

        var yard = Imports.Of(LaneExport.Csv(export.Lines().Select(line => line with { Container = "" })));

        // A few lines are paired wrongly, which moves the quay's fitted times a little.
        static IEnumerable<string> OfYard(string file) => file.Split('\n').Where(line => !line.Contains("\"quay\""));
        Assert.Equal(OfYard(whole.TerminalText), OfYard(yard.TerminalText));
        Assert.Equal(whole.Quay.Figures, yard.Quay.Figures);
        Assert.InRange(Lifts(whole).Except(Lifts(yard)).Count(), 0, whole.Lifts.Count / 20);
    }

    [Fact]
    public void A_line_without_its_partner_is_a_lift_only_if_it_has_the_stack()
    {
        var yard = Imports.Of(Imports.Log(
            $"{Day} 08:00,,RMG1,TT1,QC1,Y-PORT-1BA10,Y-PORT-Q01,LIFTED-BEFORE",
            $"{Day} 08:01,,RMG1,RMG1,RMG1,Y-PORT-1BA12,Y-PORT-1B1201.1,CAME-BEFORE",
            ToLane,
            ToQuay,
            $"{Day} 08:12,,RMG1,RMG1,RMG1,Y-PORT-1B1605.1,Y-PORT-1BA16,LEAVES-LATER"));

        Assert.Equal(["Drop 1B 12 RMG1 08:01 ", "Pick 1B 14 RMG1 08:04 TT3", "Pick 1B 16 RMG1 08:12 "], Lifts(yard));
    }

    [Fact]
    public void A_box_that_is_shifted_and_at_once_collected_was_lifted_twice() => Assert.Equal(
        ["Shift 1B 14 RMG1 08:04 ", "Pick 1B 14 RMG1 08:06 AB1"],
        Lifts(Imports.Of(Imports.Log(
            $"{Day} 08:04,,RMG1,RMG1,RMG1,Y-PORT-1B1403.2,Y-PORT-1B1404.1,BOX1",
            $"{Day} 08:06,,RMG1,,,Y-PORT-1B1404.1,T-AB1,BOX1"))));

    [Theory]
    [InlineData("08:25,08:04,RMG1,TT3,RMG2,Y-PORT-1B1403.2,Y-PORT-2C0801.1")]
    [InlineData("08:04,,RMG1,,,Y-PORT-1B1403.2,T-TT3", "08:25,,,,RMG2,T-TT3,Y-PORT-2C0801.1")]
    [InlineData(
        "08:04,,RMG1,RMG1,RMG1,Y-PORT-1B1403.2,Y-PORT-1BA14",
        "08:26,08:04,RMG1,TT3,RMG2,Y-PORT-1BA14.1,Y-PORT-2CB08",
        "08:25,,RMG2,RMG2,RMG2,Y-PORT-2CB08,Y-PORT-2C0801.1")]
    public void A_box_that_a_tractor_takes_to_another_stack_is_dropped_after_it_is_picked(params string[] lines)
    {
        var yard = Imports.Of(Imports.Log([.. lines.Select(line => $"{line.Replace("08:", $"{Day} 08:")},BOX1")]));

        Assert.Equal(["Pick 1B 14 RMG1 08:04 TT3", "Drop 2C 8 RMG2 08:25 TT3"], Lifts(yard));
        Assert.Equal([null, "J1"], yard.Jobs.Select(job => job.After));
    }

    private static IEnumerable<string> Lifts(ImportedYard yard) => yard.Lifts.Select(lift =>
        $"{lift.Kind} {lift.At.Block} {lift.At.Bay} {lift.Crane} {lift.Finish:HH\\:mm} {lift.Vehicle}");
}
