using System.CommandLine;
using YcActors.App.Check;
using YcActors.App.Report;
using YcActors.App.Simulate;
using YcActors.App.Tests.Cli;
using YcActors.App.Zones;
using YcActors.Storage.Migrations;
using static YcActors.App.Tests.Past.LocalYard;

namespace YcActors.App.Tests.Past;

public sealed class LocalHistoryTests
{
    [Fact]
    public async Task Ranges_hours_files_and_reports_have_the_terminals_clocks_and_bays()
    {
        await using var yard = new RememberedYard { TerminalText = In("Asia/Kolkata") };
        await yard.Restart();
        yard.Node!.Node.Services.Remember(Lift("eve", "2026-03-01T18:20Z"), Lift("midnight", "2026-03-01T18:32Z"));

        Assert.Equal("Asia/Kolkata", (string?)(await yard.Client.Get("/v1/terminal"))["timeZone"]);
        Assert.Equal(
            ["midnight 13 3A25"], await yard.Lines("/v1/history/lifts?from=2026-03-02", "id", "slot", "position"));
        Assert.Equal(
            ["2026-03-01T17:30:00.000Z", "2026-03-01T18:30:00.000Z"],
            await yard.Lines("/v1/history/summary?by=hour&from=2026-03-01T00:00Z", "key"));

        var csv = await yard.Client.Http.GetStringAsync("/v1/history/lifts?format=csv");
        Assert.Matches(@"\neve,2026-03-01T23:45:00\+05:30,3A,13,.*,3A25,,,,,\n", csv);

        var (list, page) = (yard.Data.Write("lifts.csv", csv), yard.Data.PathOf("page.html"));
        async Task<string> Run(Command command, params string[] args)
        {
            var run = await CommandRun.Of(command, [.. args, "--terminal", yard.Node.TerminalPath]);
            Assert.Equal((0, ""), (run.ExitCode, run.Error));
            return args.Contains(page) ? await File.ReadAllTextAsync(page) : run.Output;
        }

        var replay = await Run(SimulateCommand.Create(), list, "--policies", "recorded", "--report", page);
        Assert.Contains("from 2026-03-01 23:45 Asia/Kolkata", replay);
        Assert.Contains(">2 Mar 00:00</text>", replay);

        var report = await Run(
            ReportCommand.Create(), "--data", yard.Data.Root,
            "--from", "2026-03-02", "--to", "2026-03-03", "--out", page);
        Assert.Contains("2026-03-02 00:00 to 2026-03-03 00:00 Asia/Kolkata", report);
        Assert.Contains("Job midnight at 3A25, 2026-03-02 00:02", report);
        Assert.Contains("<td>1 Mar 23:57:00</td>", report);

        Assert.Contains(",3A01,3A39", await Run(ZonesCommand.Create(), list, "--format", "csv"));
        Assert.Contains(
            """{"block":"3A","slot":20,"position":"3A39"}""",
            await Run(ZonesCommand.Create(), list, "--format", "json"));
        var check = await CommandRun.Of(CheckCommand.Create(), "--terminal", yard.Node.TerminalPath);
        Assert.Matches(@"(?s)Asia/Kolkata.*Blocks +Bays.*\n3A +3A +1-39", check.Output);
    }

    [Fact]
    public async Task A_search_ignores_case_spaces_and_dashes_also_in_a_history_from_an_earlier_release()
    {
        await using var yard = await RememberedYard.Open();
        yard.Node!.Node.Services.Remember(
        [
            Lift("Job-7", "2026-03-01T08:00Z") with { Vehicle = "51C-123 45", Container = "ABCU1000011" },
            Lift("T-1", "2026-03-01T08:00Z") with { Vehicle = "ŁÓ 123" },
            .. Enumerable.Range(0, 20).Select(at => Lift($"J{at}", "2026-03-01T09:00Z") with { Vehicle = "T1" }),
        ]);
        await yard.Stop();
        Sql.Run(yard.Data.Root, "DROP INDEX history_jobs_search_vehicle");
        await yard.Restart();

        foreach (var name in new[] { "job7", "JOB 7", "51c12345", "51C–123–45", "abcu 100001-1" })
            Assert.Equal(["Job-7"], await Found(name));
        Assert.Equal(["T-1"], await Found("łó-123"));
        Assert.Contains("T-1", await Found("T-1"));
        Assert.Empty(await Found("job%"));

        // SQLite refuses INDEXED BY where that index cannot serve the query.
        Assert.Equal("Job-7", Sql.Run(yard.Data.Root, $"""
            SELECT id FROM history_jobs INDEXED BY history_jobs_search_vehicle
            WHERE {SearchIndexes.KeyOf("vehicle")} = '51C12345' AND vehicle IS NOT NULL
            """));

        async Task<IEnumerable<string?>> Found(string name) =>
            (await yard.Client.Get($"/v1/history/story?of={Uri.EscapeDataString(name)}")).AsArray()
            .Select(visit => (string?)visit!["job"]!["id"]);
    }
}
