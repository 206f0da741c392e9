using YcActors.App.Init;
using YcActors.App.Tests.Cli;
using YcActors.Formats.JobLists;
using YcActors.Formats.Terminals;

namespace YcActors.App.Tests.Init;

public class InitCommandTests
{
    [Fact]
    public async Task The_starter_files_belong_together()
    {
        using var folder = new TempFolder();

        var run = await CommandRun.Of(InitCommand.Create(), folder.PathOf("new"));

        Assert.Equal(0, run.ExitCode);
        var terminal = TerminalFile.Read(folder.PathOf("new/terminal.json"));
        Assert.NotEmpty(JobListFile.Read(folder.PathOf("new/jobs.csv"), new() { Terminal = terminal }));
        Assert.All(terminal.Rows, row => Assert.Contains(terminal.Roads, lane => lane.OneWay && lane.Points[0] == row.Start));
    }

    [Fact]
    public async Task Nothing_is_replaced_without_force()
    {
        using var folder = new TempFolder();
        var mine = folder.Write("jobs.csv", "mine");

        var refused = await CommandRun.Of(InitCommand.Create(), folder.Root);

        Assert.Equal((2, "mine"), (refused.ExitCode, File.ReadAllText(mine)));
        Assert.Equal([mine], Directory.GetFiles(folder.Root));
        await CommandRun.Of(InitCommand.Create(), folder.Root, "--force");
        Assert.StartsWith("id,", File.ReadAllText(mine));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_gets_one_line()
    {
        using var folder = new TempFolder();

        var run = await CommandRun.Of(InitCommand.Create(), folder.Write("file", ""));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("cannot be written", Assert.Single(run.Error.TrimEnd().Split('\n')));
    }
}
