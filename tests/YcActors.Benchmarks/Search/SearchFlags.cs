using System.CommandLine;
using YcActors.App.Cli;

namespace YcActors.Benchmarks.Search;

/// <summary>The flags that the search benchmarks share.</summary>
internal sealed class SearchFlags(int windows, string timeLimit)
{
    private readonly Flag<int> _windows = Flags.WholeNumber("--windows", "For each row.", new(1, 100_000), $"{windows}");
    private readonly Flag<int> _seed = Flags.WholeNumber("--seed", "The first window's.", new(0, 1_000_000_000), "1001");
    private readonly Flag<TimeSpan> _timeLimit = Flags.Duration("--time-limit", "For each run.", timeLimit);

    public Command Create(string name, string description, Action<ParseResult, Sample> run)
    {
        var command = new Command(name, description) { _windows, _seed, _timeLimit };
        command.SetAction(parse =>
        {
            Trial.WarmUp();
            run(parse, new([.. Enumerable.Range(_seed.ValueIn(parse), _windows.ValueIn(parse))], _timeLimit.ValueIn(parse)));
        });
        return command;
    }
}

/// <summary>Which windows a benchmark draws, and how long each run may take.</summary>
internal sealed record Sample(int[] Seeds, TimeSpan Limit)
{
    public override string ToString() => $"{Seeds.Length} windows a row, {Limit.TotalSeconds} s at most for each";
}
