using System.Diagnostics;
using System.Text.RegularExpressions;
using YcActors.App.Solve;

namespace YcActors.App.Tests.Cli;

public partial class RunnerTests
{
    [Theory]
    [InlineData("", "'file' missing")]
    [InlineData("a.csv --time-limt 2s", "Did you mean \"--time-limit\"?")]
    [InlineData("a.csv --time-limit soon", "--time-limit: \"soon\" is not allowed. Write a duration such as")]
    [InlineData("a.csv --overtake-limit never", "Or write off.")]
    [InlineData("a.csv --gantry-speed 0", "--gantry-speed: \"0\" is not allowed")]
    [InlineData("a.csv --start-slot 1.5", "Write a whole number")]
    [InlineData("a.csv --format xml", "Use one of: table, json, csv.")]
    [InlineData("a.csv --now teatime", "--now: \"teatime\" is not allowed")]
    [InlineData("@a.csv", "@a.csv: There is no such file")]
    public async Task Bad_usage_exits_2_with_the_cause_on_standard_error_alone(string args, string cause)
    {
        var run = await CommandRun.Of(SolveCommand.Create(), args.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task Every_commands_help_has_an_example()
    {
        var commands = CommandName().Matches((await Help()).Split("Commands:")[1].Split("Example")[0]).Select(match => match.Groups[1].Value).ToList();

        Assert.Contains("solve", commands);
        foreach (var command in commands)
            Assert.Contains($"yc {command}", (await Help(command)).Split("\nExample") is [_, .., var examples] ? examples : "no example");
    }

    private static async Task<string> Help(params string[] command)
    {
        using var process = Process.Start(CommandRun.Tool([.. command, "--help"]))!;
        var run = await CommandRun.Of(process);
        Assert.Equal(0, run.ExitCode);
        return run.Output;
    }

    [GeneratedRegex("^  ([a-z]+)", RegexOptions.Multiline)]
    private static partial Regex CommandName();
}
