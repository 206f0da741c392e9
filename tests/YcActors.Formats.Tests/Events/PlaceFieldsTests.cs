using System.Text;
using YcActors.Formats.Events;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Events;

public sealed class PlaceFieldsTests
{
    private static readonly Terminal Port = new([new("A", [new("3A", 20)]), new("B", [new("3B", 20)])], [])
    {
        Positions = PositionPattern.Of(PositionPattern.Example, BayNumbering.OddEven).State,
    };

    [Fact]
    public void A_position_gives_the_slot_stack_tier_and_length()
    {
        var job = (AnnounceJob)Read(
            "job.announced", """ "kind":"shift","position":"Y-PORT-3A08C.2","to":"Y-PORT-3A12A.1" """).Command!;

        Assert.Equal((LiftKind.Shift, new Spot(new("3A", 4), 3, 2), 40), (job.Kind, job.Spot, job.Size));
        Assert.Equal(new Spot(new("3A", 6), 1, 1, 40), job.To);
    }

    [Fact]
    public void A_crane_may_report_a_position() => Assert.Equal(
        new Place("3A", 4), ((ReportPosition)Read("crane.moved", """ "position":"Y-PORT-3A07C" """).Command!).Place);

    [Theory]
    [InlineData("kind", "\"reefer\"")]
    [InlineData("stack", "\"north\"")]
    [InlineData("tier", "\"gold\"")]
    [InlineData("position", "7")]
    [InlineData("position", "\"Y-PORT-3A09C.1\"")]
    [InlineData("to", "\"Hamburg\"")]
    [InlineData("to", "\"Y-PORT-3B07C.1\"")]
    [InlineData("to", """{"city":"Hamburg"}""")]
    [InlineData("size", "\"large\"")]
    public void A_value_that_means_nothing_here_gets_a_warning_and_the_job_still_works(string field, string value)
    {
        var read = Read("job.announced", $""" "block":"3A","slot":4,"{field}":{value} """);

        Assert.Equal(new AnnounceJob("J1", SetClock.Start, new("3A", 4)), read.Command);
        Assert.Contains($"\"{field}\"", read.Warning);
    }

    private static YardEvent Read(string type, string fields) => CloudEvents.ReadStructured(
        Encoding.UTF8.GetBytes($$$"""
            {"specversion":"1.0","source":"/","id":"1","type":"yard.{{{type}}}",
             "data":{"jobId":"J1","craneId":"YC1",{{{fields}}}}}
            """),
        SetClock.Start,
        Port).Events[0];
}
