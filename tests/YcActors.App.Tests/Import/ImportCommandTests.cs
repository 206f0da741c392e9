using YcActors.App.Import;
using YcActors.App.Init;
using YcActors.App.Tests.Cli;
using YcActors.Formats.JobLists;
using YcActors.Formats.Terminals;

namespace YcActors.App.Tests.Import;

public sealed class ImportCommandTests : IDisposable
{
    private const string Log = """
        Time Completed,Put CHE Name,From Position,To Position
        26-May-26 0800,G1,T-A,Y-PORT-1A01A.1
        26-May-26 0805,K1,T-B,Y-PORT-1B10A.1
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_starter_history_gives_a_yard_and_its_jobs()
    {
        await CommandRun.Of(InitCommand.Create(), _folder.Root);

        var json = (await Import(_folder.PathOf("moves.xlsx"), "--format", "json")).Json;

        var terminal = TerminalFile.Read(_folder.PathOf("yard/terminal.json"));
        var jobs = JobListFile.Read(_folder.PathOf("yard/jobs.csv"), new() { Terminal = terminal });
        var leftOut = json.GetProperty("leftOut").EnumerateArray().Sum(each => each.GetProperty("moves").GetInt32());
        int Count(string name) => json.GetProperty(name).GetInt32();
        Assert.Equal((7, 10, 3), (Count("cranes"), Count("blocks"), Count("rows")));
        Assert.Equal((jobs.Length, jobs.Length + leftOut), (Count("lifts"), Count("moves")));
        Assert.Equal(3, jobs.DistinctBy(job => job.QuayCrane).Count(job => job.QuayCrane is not null));
        Assert.Equal(
            (15, jobs.Count(job => job.Vessel is not null)),
            (terminal.Quay.Tractors, json.GetProperty("quay").GetProperty("moves").GetInt32()));
    }

    [Fact]
    public async Task The_time_zone_goes_into_both_files_and_cranes_stand_at_their_bays()
    {
        var log = _folder.Write("moves.csv", Log);

        await Import(log, "--cranes", "K*", "--time-zone", "Asia/Singapore");

        var terminal = await File.ReadAllTextAsync(_folder.PathOf("yard/terminal.json"));
        Assert.Contains("\"timeZone\": \"Asia/Singapore\"", terminal);
        Assert.Contains("\"position\": \"1B09\", \"block\": \"1B\", \"slot\": 5", terminal);
        Assert.Contains("2026-05-26 08:05:00+08:00", await File.ReadAllTextAsync(_folder.PathOf("yard/jobs.csv")));
        Assert.Contains("--time-zone: \"SGT\" is not a time zone", (await Import(log, "--time-zone", "SGT")).Error);
    }

    [Fact]
    public async Task A_job_list_with_letters_beyond_ASCII_is_marked_for_spreadsheets()
    {
        await Import(_folder.Write("moves.csv", Log.Replace("G1", "GÜ1")), "--cranes", "G*");

        Assert.Equal([0xEF, 0xBB, 0xBF], (await File.ReadAllBytesAsync(_folder.PathOf("yard/jobs.csv")))[..3]);
    }

    [Fact]
    public async Task What_cannot_be_told_names_its_flag_and_writes_nothing()
    {
        var log = _folder.Write("moves.csv", Log);

        var refused = await Import(log);

        Assert.Equal((2, false), (refused.ExitCode, Directory.Exists(_folder.PathOf("yard"))));
        Assert.Contains("--cranes", refused.Error);
        var told = await Import(log, "--cranes", "G*");
        Assert.Equal("2 moves gave 1 lift by 1 crane, in 1 block and 1 row.", told.Lines[0]);
        Assert.Contains("Left out: 1 move", told.Lines);
    }

    [Fact]
    public async Task An_edited_file_is_kept_when_the_import_is_run_again()
    {
        string[] args = [_folder.Write("moves.csv", Log), "--cranes", "*", "--format", "csv"];
        await Import(args);
        _folder.Write("yard/terminal.json", "mine");

        var again = await Import(args);

        Assert.Contains("lifts,2,", again.Lines);
        Assert.Equal("mine", File.ReadAllText(_folder.PathOf("yard/terminal.json.1.bak")));
        Assert.Equal(3, Directory.GetFiles(_folder.PathOf("yard")).Length);
    }

    [Fact]
    public async Task Findings_that_make_no_sense_stop_the_import_before_it_writes()
    {
        var drops = Enumerable.Range(1, 30).Select(box => $"26-May-26 0800,RTG1,T-{box},Y-PORT-1A01A.1\n");

        var run = await Import(_folder.Write("moves.csv", $"{Log.Split('\n')[0]}\n{string.Concat(drops)}"));

        Assert.Equal((2, false), (run.ExitCode, Directory.Exists(_folder.PathOf("yard"))));
        Assert.Contains("no crane is so quick", run.Error);
    }

    private Task<CommandRun> Import(params string[] args) =>
        CommandRun.Of(ImportCommand.Create(), [.. args, "--out", _folder.PathOf("yard")]);
}
