using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

public class LiftsTests
{
    private const string Day = "2026-03-14";

    [Theory]
    [InlineData("QC1,TT1,RTG1,V-SHIP-020482,Y-PORT-1A02B.1", "Drop RTG1 08:10 TT1")]
    [InlineData(",,RTG1,T-AB-123 (TIP),Y-PORT-1A02B.1", "Drop RTG1 08:10 AB-123")]
    [InlineData("RTG1,TT1,QC1,Y-PORT-1A02B.1,V-SHIP-020482", "Pick RTG1 08:04 TT1")]
    [InlineData("RTG1,,,Y-PORT-1A02B.1,T-AB123-TIP-S", "Pick RTG1 08:10 AB123")]
    [InlineData("RTG1,TT1,RTG2,Y-PORT-1A02B.1,Y-PORT-1B02B.1", "Pick RTG1 08:04 TT1|Drop RTG2 08:10 TT1")]
    [InlineData("RTG1,TT1,RTG1,Y-PORT-1A02B.1,Y-PORT-2A02B.1", "Pick RTG1 08:04 TT1|Drop RTG1 08:10 TT1")]
    [InlineData("RS1,TT1,RTG2,Y-PORT-18Y02B.1,Y-PORT-WRS02B.1", "Drop RTG2 08:10 TT1")]
    [InlineData("RTG1,RTG1,rtg1,Y-PORT-1A02B.2,Y-PORT-1A02C.1", "Shift RTG1 08:10 ")]
    [InlineData("RTG1,,RTG1,Y-PORT-1A02B.2,Y-PORT-1A02C.1", "Shift RTG1 08:10 ")]
    public void A_moves_places_and_machines_tell_its_lifts(string move, string lifts) => Assert.Equal(
        lifts.Split('|'),
        Imports.Of(Imports.Log($"{Day} 08:10,{Day} 08:04,{move},BOX1")).Lifts
            .Select(lift => $"{lift.Kind} {lift.Crane} {lift.Finish:HH\\:mm} {lift.Vehicle}"));

    [Fact]
    public void Every_move_gives_a_lift_or_is_counted_with_its_reason()
    {
        var yard = Imports.Of(Imports.Log(
            $"{Day} 08:00,,,,RTG1,T-A,Y-PORT-1A01A.1,BOX1",
            $"{Day} 08:00,,,,RTG1,T-A,Y-PORT-1A01A.1,BOX1",
            $"{Day} 08:05,,,,RTG1,T-B,Y-PORT-1A03A.1,BOX2",
            $"{Day} 08:06,,,,RS01,T-C,Y-PORT-9Y01A.1,BOX3",
            $"{Day} 08:07,,,,-,T-D,Y-PORT-1A01A.2,BOX4",
            $"{Day} 08:08,,QC1,,QC1,V-SHIP-020482,V-SHIP-060482,BOX5",
            $"{Day} 08:09,,,,RTG1,T-E,Y-PORT-WASH,BOX6",
            "soon,,,,RTG1,T-F,Y-PORT-1A01A.3,BOX7"));

        Assert.Equal((8, 2), (yard.Moves, yard.Lifts.Count));
        Assert.Equal(
            [
                "A duplicate of a move already read: 1, moves1, line 3",
                "A position that does not fit the pattern (see --positions): 1, moves1, line 8",
                "Lifted by RS*, and by no yard crane (see --cranes): 1, moves1, line 5",
                "Names no equipment in the yard: 1, moves1, line 6",
                "Neither starts nor ends in the yard: 1, moves1, line 7",
                "No completion time that can be read: 1, moves1, line 9",
            ],
            yard.Findings.LeftOut.Select(each => $"{each.Reason}: {each.Moves}, {each.First}"));
    }

    [Fact]
    public void A_pick_comes_after_the_shift_that_dug_for_it_in_the_same_minute()
    {
        var jobs = Imports.Of(Imports.Log(
            $"{Day} 08:10,{Day} 08:09,RTG1,,,Y-PORT-1A02B.1,T-A,BELOW",
            $"{Day} 08:10,{Day} 08:08,RTG1,RTG1,RTG1,Y-PORT-1A02B.2,Y-PORT-1A02C.1,ABOVE")).Jobs;

        Assert.Equal(("ABOVE", ArrivalBasis.None), (jobs[0].Container, jobs[0].ArrivalBasis));
        Assert.Equal(
            ("BELOW", ArrivalBasis.Lift, jobs[0].Id), (jobs[1].Container, jobs[1].ArrivalBasis, jobs[1].After));
    }

    [Fact]
    public void A_load_with_no_fetch_time_is_dated_by_an_assumption_that_is_stated()
    {
        var yard = Imports.Of(Imports.Log($"{Day} 08:10,,RTG1,TT1,QC1,Y-PORT-1A02B.1,V-SHIP-020482,BOX1"));

        Assert.Equal(new DateTime(2026, 3, 14, 8, 4, 0), yard.Lifts[0].Finish);
        Assert.Contains(yard.Findings.Assumed, note => note.Contains("Time of Fetch"));
    }

    [Fact]
    public void Cranes_whose_first_lifts_are_in_one_bay_start_apart()
    {
        var terminal = Imports.Of(Imports.Log(
            $"{Day} 08:00,,,,RTG1,T-A,Y-PORT-1A01A.1,",
            $"{Day} 09:00,,,,RTG1,T-B,Y-PORT-1A39A.1,",
            $"{Day} 09:30,,,,RTG2,T-C,Y-PORT-1A01A.2,")).Terminal;

        Assert.Equal([new("1A", 1), new Place("1A", 5)], terminal.Cranes.Select(crane => crane.Place));
    }

    [Fact]
    public void A_logs_text_stays_text_in_a_spreadsheet() => Assert.Contains(
        ",'=1+1,'@A,", Imports.Of(Imports.Log($"{Day} 08:00,,,,RTG1,T-@A,Y-PORT-1A01A.1,=1+1")).JobsText);

    [Fact]
    public void The_terminal_file_lists_the_other_machines_that_lift_in_the_yard()
    {
        string[] machines = ["G1", "G2", "RS01", "RS02", "EH7"];
        var log = Imports.Log([.. machines.Select((machine, at) =>
            $"{Day} 08:0{2 * at},,,,{machine},T-C,Y-PORT-9Y0{at + 1}A.1,BOX{at}")]);

        var yard = Imports.Of(Imports.Usual with { Cranes = "G1" }, log);

        Assert.Equal(["EH*", "G2", "RS*"], yard.Terminal.OtherMachines.ToList());
    }

    [Theory]
    [InlineData("eRTG-7,ARMG2,RS1,RS1,RS1,EH1,X1", null, "ARMG2,eRTG-7")]
    [InlineData("G1,G2,G2,K1,RS1,RS1,RS1,RS1", null, "G1,G2")]
    [InlineData("RTG1,G1,G22,K1", "g?, K1", "G1,K1")]
    public void Yard_cranes_are_told_by_name_or_by_their_share_or_by_the_flag(
        string all, string? flag, string cranes) =>
        Assert.Equal(cranes.Split(','), Imports.Of(Imports.Usual with { Cranes = flag }, DropsBy(all)).Cranes);

    [Theory]
    [InlineData("G1,K1,RS1", null, "These made lifts in the yard: G1 (1), K1 (1), RS1 (1). Name the gantry cranes")]
    [InlineData("RTG1", "YC*", "No yard crane matches --cranes \"YC*\".")]
    [InlineData(",", null, "This export names no yard crane")]
    public void Cranes_that_cannot_be_told_are_asked_for(string all, string? flag, string message) =>
        Assert.Contains(message, Imports.Refusal(DropsBy(all), Imports.Usual with { Cranes = flag }));

    [Theory]
    [InlineData(
        "Time Completed,Crane CHE Name,Unit Nbr,From Position,To Position\n24-10-02 0000,QC1,A,V-S-020482,Y-T-1A4608.3",
        "This export names no yard crane. \"Crane CHE Name\" is the quay crane.")]
    [InlineData("Time Complted,From Position,To Position,Put CHE Name", "If \"Time Complted\" is it, rename that.")]
    [InlineData("id,arrival,slot\nJ1,0,1", "This is not a move history.")]
    [InlineData(Imports.Header, "There are no moves below the header.")]
    [InlineData(Imports.Header + "\n17:59,,,,RTG1,T-A,Y-P-1A01A.1,", "No completion time can be read. The first is")]
    [InlineData(Imports.Header + "\n26-May-26 1759,,,,RTG1,T-A,Y-PORT-HEAP,", "--positions")]
    [InlineData(Imports.Header + "\n26-May-26 1759,,,,RTG1,T-A,Y-P-1A01A.1,\"\n,,,,,,,\"", "closes on line 3")]
    public void What_cannot_be_imported_says_why(string text, string message) =>
        Assert.Contains(message, Imports.Refusal(System.Text.Encoding.UTF8.GetBytes(text)));

    private static byte[] DropsBy(string machines) => Imports.Log([.. machines.Split(',')
        .Select((machine, at) => $"{Day} 08:{at:00},,,,{machine},T-A,Y-PORT-1A{(4 * at) + 1:00}A.1,")]);
}
