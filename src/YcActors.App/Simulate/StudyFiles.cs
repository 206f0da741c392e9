using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.Tables;
using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;

namespace YcActors.App.Simulate;

/// <summary>The files that <c>yc simulate</c> writes when asked.</summary>
internal sealed class StudyFiles
{
    private readonly Option<string> _report = File("--report", "html", "Write a report that needs only a browser.");
    private readonly Option<string> _lifts = File("--lifts", "csv", "Write every lift of the first run.");

    private readonly Option<string> _moves = File(
        "--moves", "csv", "Write the last policy's first run as a move history, which yc import reads.");

    public void AddTo(Command command)
    {
        foreach (var option in new[] { _report, _lifts, _moves })
            command.Add(option);
    }

    public bool HasReport(ParseResult parse) => parse.GetValue(_report) is not null;

    public void Check(Study study, ParseResult parse)
    {
        if (parse.GetValue(_moves) is not null && study.Policies[^1] == Policy.NoWait)
            throw new BadInputException("--moves: No crane makes no-wait's lifts. End --policies with another policy.");
    }

    public void Write(StudyResult result, Func<string> report, ParseResult parse)
    {
        Write(_lifts, () => SpreadsheetText.Of(text => StudyOutput.WriteLifts(result, text)));
        Write(_moves, () =>
            SpreadsheetText.Of(text => MoveHistory.Write(result.Study.Terminal, result.Policies[^1], text)));
        Write(_report, report);

        void Write(Option<string> file, Func<string> content)
        {
            if (parse.GetValue(file) is { } path && content() is var text)
                OutputFile.Write(path, writer => writer.Write(text));
        }
    }

    private static Option<string> File(string name, string extension, string description) =>
        new(name) { Description = description, HelpName = $"file.{extension}" };
}
