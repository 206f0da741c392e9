using System.Text;
using YcActors.Formats.JobLists;
using YcActors.Yard.Jobs;

namespace YcActors.Formats.Tests.MoveLogs;

public class QuayImportTests
{
    // QC1 discharges twins and one more box, and then loads another vessel with a box that a reach stacker fetched.
    private static readonly string[] Shift =
    [
        "2026-05-26 08:06,2026-05-26 08:00,QC1,TT1,RTG1,V-AURORA-010182,Y-PORT-1A01A.1,B1",
        "2026-05-26 08:08,2026-05-26 08:01,QC1,TT1,RTG1,V-AURORA-030182,Y-PORT-1A03A.1,B2",
        "2026-05-26 08:12,2026-05-26 08:06,QC1,TT2,RTG1,V-AURORA-050182,Y-PORT-1A05A.1,B3",
        "2026-05-26 09:00,2026-05-26 08:55,RTG1,TT1,QC1,Y-PORT-1A07A.1,V-BOREAS-010182,B4",
        "2026-05-26 09:06,2026-05-26 08:58,RS1,TT2,QC1,Y-PORT-EMPTY,V-BOREAS-030182,B5",
        "2026-05-26 09:20,,,,RTG1,T-AB123-TIP,Y-PORT-1A09A.1,B6",
    ];

    [Fact]
    public void Each_box_keeps_its_work_vessel_quay_crane_place_and_tractor()
    {
        var yard = Imports.Of(Imports.Log(Shift));

        var options = new JobListOptions { Terminal = yard.Terminal, WithOtherMachines = true };
        var jobs = JobListFile.Parse(Encoding.UTF8.GetBytes(yard.JobsText), "jobs.csv", options);
        Assert.Equal(
            [
                "B1 Discharge AURORA QC1 1 TT1", "B2 Discharge AURORA QC1 1 TT1", "B3 Discharge AURORA QC1 2 TT2",
                "B4 Load BOREAS QC1 3 TT1", "B6 Receive    AB123", "B5 Load BOREAS QC1 4 TT2",
            ],
            jobs.Select(job =>
                $"{job.Container} {job.Work} {job.Vessel} {job.QuayCrane} {job.Sequence} {job.Vehicle}"));
        Assert.Equal(TimeSpan.FromMinutes(66), jobs[^1].HandedOverAt - jobs[0].HandedOverAt);
        Assert.Equal((true, 5, 2), (jobs[^1].IsByOtherMachine, yard.Jobs.Length, yard.Terminal.Quay.Tractors));
    }

    [Fact]
    public void A_cranes_hours_run_from_its_first_box_on_a_vessel_to_its_last() =>
        Assert.Equal(new(5, 0.2, 25), Imports.Of(Imports.Log(Shift)).Quay.Figures); // 6 minutes on each vessel

    [Fact]
    public void The_order_of_the_lines_changes_nothing() => Assert.Equal(
        Imports.Of(Imports.Log(Shift)).JobsText, Imports.Of(Imports.Log([.. Shift.Reverse()])).JobsText);

    [Fact]
    public void Within_one_minute_a_crane_finishes_its_vessel_before_it_begins_the_next()
    {
        var yard = Imports.Of(Imports.Log(
            [.. Shift[..3], "2026-05-26 08:10,2026-05-26 08:06,QC1,TT3,RTG1,V-ALTAIR-010182,Y-PORT-1A09A.1,B9"]));

        Assert.Equal(["AURORA", "AURORA", "AURORA", "ALTAIR"], yard.Quay.Boxes.Select(box => box.Vessel));
    }

    [Fact]
    public void With_no_tractors_there_are_moves_an_hour_but_no_pool()
    {
        var yard = Imports.Of(Imports.Log([.. Shift.Select(line => line.Replace("TT1", "").Replace("TT2", ""))]));

        Assert.Equal((25, null), (yard.Quay.Figures!.MovesPerHour, yard.Terminal.Quay.Tractors));
        Assert.Contains(yard.Findings.Assumed, line => line.Contains("names no tractors"));
    }

    [Fact]
    public void With_no_quay_cranes_there_is_work_but_no_queue()
    {
        var yard = Imports.Of(Imports.Log([.. Shift.Select(line => line.Replace("QC1", ""))]));

        var job = yard.Jobs[0];
        Assert.Null(yard.Quay.Figures);
        Assert.Equal((Work.Discharge, "AURORA", null), (job.Work, job.Vessel, job.QuayCrane));
        Assert.Contains(yard.Findings.Assumed, line => line.Contains("the verdict is on waits in the yard"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_box_that_is_logged_on_a_line_for_each_machine_is_one_quay_move(bool hasVesselLines)
    {
        var export = new LaneExport { HasVesselLines = hasVesselLines };
        var moves = export.Whole();

        var yard = Imports.Of(LaneExport.Csv(export.Lines()));

        Assert.Equal(moves.Count(move => move.Kind is "Load" or "Discharge"), yard.Quay.Figures!.Moves);
        Assert.All(yard.Quay.Boxes, box => Assert.NotNull(box.Lift));
    }

    [SkippableFact]
    public void A_real_shift_gives_the_terminals_own_figures()
    {
        var yard = Imports.Of(File.ReadAllBytes(Paths.InReferenceData("moves/busy-shift.csv")));

        Assert.Equal(new(1912, 59.367, 32.207), yard.Quay.Figures);
        Assert.InRange(yard.Terminal.Quay.Tractors!.Value, 30, 35);
    }
}
