using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Formats.Tests.JobLists.Lists;

namespace YcActors.Formats.Tests.JobLists;

public sealed class JobListQueueTests
{
    [Fact]
    public void A_job_of_a_queue_needs_no_arrival_and_its_work_implies_its_kind()
    {
        var jobs = Read("""
            id,slot,Work,Vessel,Quay Crane,Sequence
            c,1,load,V,QC1,30
            a,1,Discharge,V,QC1,10
            b,1,discharge,V,QC1,10
            d,1,load,W,QC1,10
            e,1,,W,QC2,
            """);

        Assert.Equal([260, 150, 150, 370, 150], jobs.Arrivals());
        Assert.Equal((Work.Load, LiftKind.Pick, "V"), (jobs[0].Work, jobs[0].Kind, jobs[0].Vessel));
    }

    [Fact]
    public void One_lines_start_holds_for_its_whole_vessel_unless_a_quay_crane_has_its_own()
    {
        var jobs = Read("""
            id,slot,work,vessel,quayCrane,sequence,Vessel Start
            a,1,discharge,V,QC1,1,2027-01-03 06:00
            b,1,discharge,V,QC1,2,
            c,1,discharge,W,QC1,3,
            d,1,discharge,W,QC2,1,2027-01-03 08:00
            e,1,discharge,W,QC3,1,2027-01-03 09:00
            """);

        Assert.Equal([0, 0, 2, 2, 3], jobs.Select(job => job.VesselStart!.Value.TotalHours));
        Assert.Equal([150, 260, 7350, 7350, 10_950], jobs.Arrivals());
    }

    [Fact]
    public void A_start_that_is_no_time_is_refused_by_its_line() => Assert.Matches(
        "line 2.*vesselStart", Assert.Single(FaultsOf("id,slot,work,quayCrane,vesselStart\na,1,load,QC1,dawn")));

    [Fact]
    public void A_road_truck_among_them_still_needs_one() => Assert.Contains(
        "line 3", Assert.Single(FaultsOf("id,arrival,slot,work,quayCrane\na,,1,load,QC1\nb,,1,deliver,QC1")));

    [Fact]
    public void A_lists_own_work_and_sequence_get_a_warning_and_do_no_harm()
    {
        const string List = "id,arrival,slot,kind,work,sequence\na,5,1,drop,load,first\nb,6,1,pick,night,2";

        Assert.Equal([LiftKind.Drop, LiftKind.Pick], Read(List).Select(job => job.Kind));
        Assert.All(Read(List), job => Assert.Null(job.Work));
        Assert.Equal(2, WarningsOf(List).Count);
    }
}
