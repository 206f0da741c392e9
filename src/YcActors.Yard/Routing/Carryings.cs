using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Routing;

/// <summary>What must go from one row to another with a box that a tractor or a reach stacker carries there.</summary>
internal static class Carryings
{
    /// <summary>What is left to ask once a job's row has taken these commands.</summary>
    public static IEnumerable<Request> After(Terminal terminal, IEnumerable<Command?> commands, Answer heard) =>
        (commands.LastOrDefault(command => command is CompleteLift) ?? commands.First(), heard.Job) switch
        {
            (AnnounceJob, { Kind: LiftKind.Drop, IsPending: true, Stowage: not null, Load: null } job)
                when job.ContainerId is { } id => [new AskYard(id)],
            (CompleteLift { To: { } to }, { State: JobState.Done, Kind: LiftKind.Drop or LiftKind.Shift } job)
                when terminal.IsOtherMachine(job.Crane) && to.From(job.Place) is var went
                && terminal.Locate(went.Place).State is { } row && row.Id != job.Row =>
                [
                    new AskRow(row.Id, new PlaceBox(job.BoxId(), job.ClosedAt!.Value, went)
                    {
                        Size = job.Where.Size,
                        Leaves = job.Leaves,
                        Cargo = job.Load,
                        Known = heard.Boxes.FirstOrDefault(),
                        IsCarried = true,
                    }),
                ],
            _ => [],
        };

    /// <summary>A drop learns what its box is from the row that had the box last.</summary>
    public static IEnumerable<Request> WithCargo(AnnounceJob drop, YardJob job, ImmutableArray<Box> found) =>
        found.FirstOrDefault()?.CargoAt(drop.At) is { NeedsCare: true } cargo
            ? [new AskRow(job.Row, new AnnounceJob(job.Id, job.DetailsAsOf, job.Place) { Cargo = cargo })]
            : [];
}
