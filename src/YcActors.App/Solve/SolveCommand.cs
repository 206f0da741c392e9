using System.Collections.Immutable;
using System.CommandLine;
using YcActors.App.Cli;
using YcActors.Formats;
using YcActors.Formats.JobLists;
using YcActors.Formats.Text;
using YcActors.Scheduling;
using YcActors.Yard.Layout;

namespace YcActors.App.Solve;

internal static class SolveCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("file")
        {
            Description = "Job lists in CSV, xlsx or JSON, with id, arrival and slot. - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var (flags, format) = (new SolveFlags(), Flags.Format());
        var command = new Command("solve", "Finds the best order for one crane, for each job list.") { files, format };
        flags.AddTo(command);
        command.SetAction(async (parse, stop) =>
        {
            var settings = await Interruptibly(() => flags.SettingsIn(parse), stop);
            var printer = new SolutionPrinter(format.ValueIn(parse), parse.Output);
            return await Run(parse.GetRequiredValue(files), settings, printer, parse.Error, stop);
        });
        return command.WithExample("yc solve one-crane.csv", "yc solve monday.xlsx tuesday.xlsx --now 06:00 --time-limit 2s --format json");
    }

    // A faulty file does not keep the others from being solved. Ctrl-C ends the search in hand with its best plan, and starts no other.
    private static async Task<int> Run(string[] paths, SolveSettings settings, SolutionPrinter printer, TextWriter error, CancellationToken stop)
    {
        var exitCode = 0;
        foreach (var (index, path) in paths.Index())
        {
            if (index > 0)
                stop.ThrowIfCancellationRequested();
            try
            {
                var jobs = await Interruptibly(() => ReadJobs(path, settings.Reading), stop);
                printer.Print(Solve(path, jobs, settings, stop));
            }
            catch (BadInputException fault)
            {
                error.WriteLine(fault.Message);
                exitCode = Runner.BadInput;
            }
        }

        return exitCode;
    }

    // Reading cannot be cancelled. A file is done in a moment and still gets its plan, but a pipe or a keyboard may never be.
    private static async Task<T> Interruptibly<T>(Func<T> read, CancellationToken stop)
    {
        using var givenUp = new CancellationTokenSource();
        using var onStop = stop.Register(() => givenUp.CancelAfter(TimeSpan.FromSeconds(2)));
        return await Task.Run(read, givenUp.Token).WaitAsync(givenUp.Token);
    }

    private static ImmutableArray<ListedJob> ReadJobs(string path, JobListOptions reading)
    {
        var jobs = JobListFile.Read(path, reading);
        if (jobs.Select(job => job.Block).OfType<string>().Distinct().Count() is > 1 and var blocks)
        {
            reading.Warn!(Printable.Of(
                $"{InputFile.NameOf(path)}: The jobs are in {blocks} blocks, but solve goes by slot alone, as if they were in one. "
                + "For a whole terminal, use yc zones."));
        }

        return jobs;
    }

    private static Solution Solve(string path, ImmutableArray<ListedJob> jobs, SolveSettings settings, CancellationToken stop)
    {
        var clock = TimeProvider.System;
        var began = clock.GetTimestamp();
        var search = settings.Search with
        {
            Stop = StopRule.After(settings.TimeLimit, clock).Or(StopRule.When(stop)),
            RunBoth = Environment.ProcessorCount > 1 ? (first, second) => Parallel.Invoke(first, second) : null,
        };
        try
        {
            var times = new LiftTimes();
            var timed = jobs.Select(job => job.ToJob(job.Slot, times.Of(job.Kind, settings.Service)));
            var plan = Solver.Solve(settings.Crane with { Jobs = [.. timed] }, search);
            return new(path, search.Algorithm, plan, clock.GetElapsedTime(began));
        }
        catch (Exception refusal) when (refusal is ArgumentException or MemoryCapException)
        {
            throw new Faults(InputFile.NameOf(path)).Fatal(refusal.Message);
        }
    }
}
