using System.Text;
using YcActors.App.Simulate;
using YcActors.App.Tests.Cli;
using YcActors.Formats.Tables;

namespace YcActors.App.Tests.Past;

public sealed class SpreadsheetTests
{
    [Fact]
    public async Task The_history_and_its_replayed_lifts_are_marked_as_UTF8_and_the_history_has_starts_and_waits()
    {
        await using var yard = await RememberedYard.Open();
        await yard.Arrive("作业1", 11, vehicleId: "津A12345");
        await yard.Lift("作业1", after: 30, takes: 100);
        await yard.Arrive("J2", 12, vehicleId: "=1+1");
        yard.Pass(100);
        await yard.Client.Send("lift.completed", new { jobId = "J2", craneId = "YC1" });

        var bytes = await yard.Client.Http.GetByteArrayAsync("/v1/history/lifts?format=csv");

        var lines = Encoding.UTF8.GetString(bytes).Split('\n');
        Assert.Equal(
            "\uFEFFid,arrival,block,slot,kind,stack,tier,container,vehicle,service,weight,due,after,recordedCrane,"
            + "recordedFinish,arrivalBasis,start,waitSeconds,work,vessel,quayCrane,sequence,handedOverAt",
            lines[0]);
        Assert.Equal(
            [("津A12345", "2026-03-02T09:00:30Z", "30"), ("'=1+1", "", "")],
            lines[1..^1].Select(line => line.Split(',')).Select(cells => (cells[8], cells[16], cells[17])));

        var (list, lifts) = (yard.Data.PathOf("history.csv"), yard.Data.PathOf("lifts.csv"));
        await File.WriteAllBytesAsync(list, bytes);
        var replay = await CommandRun.Of(
            SimulateCommand.Create(), list, "--terminal", yard.Node!.TerminalPath, "--lifts", lifts);
        Assert.Equal((0, ""), (replay.ExitCode, replay.Error));
        Assert.Equal(Encoding.UTF8.GetPreamble(), (await File.ReadAllBytesAsync(lifts))[..3]);
    }

    [Theory]
    [InlineData("J-1", "J-1,-5\n")]
    [InlineData("Łódź", "\uFEFFŁódź,-5\n")]
    [InlineData("a;b", "\"a;b\",-5\n")]
    [InlineData("a;=1+1; @b", "\"a;'=1+1;' @b\",-5\n")]
    [InlineData("＝1+1", "\uFEFF'＝1+1,-5\n")]
    public void Text_is_neither_garbled_nor_computed_in_any_country(string text, string written) => Assert.Equal(
        written, SpreadsheetText.Of(csv => csv.Write($"{DelimitedText.Field(text)},-5\n")));

    [Theory]
    [InlineData("J-1,-5\n", "id,n\nJ-1,-5\n")]
    [InlineData("a;=1+1,-5\n", "id,n\na;'=1+1,-5\n")]
    [InlineData("＝1+1,-5\n", "\uFEFFid,n\n'＝1+1,-5\n")]
    public void A_list_written_line_by_line_is_guarded_and_marked_for_its_last_line_too(string last, string written)
    {
        using var file = new StringWriter();

        SpreadsheetText.Write(file, ["id,n\n", last]);

        Assert.Equal(written, file.ToString());
    }
}
