using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Routing;

/// <summary>What a job or a crane stores of the way to its row.</summary>
internal abstract record Route;

/// <summary>Containers, blocks, quay cranes and vessels store no way.</summary>
internal sealed record NoRoute : Route;

/// <summary>
/// A command on its way to the row of its job or crane, following either if it has moved. The actors, the simulator
/// and the fault histories all carry it alike: store <see cref="Route"/> if it has changed, send <see cref="Ask"/>,
/// and pass what comes back to <see cref="Next"/>, until there is nothing to ask. After a crash, start again.
/// </summary>
/// <param name="Id">The job's or the crane's.</param>
/// <param name="Command">With none, the trip only reads, and finishes any hand-over that a crash cut short.</param>
internal sealed record Trip(string Id, Route Route, Command? Command)
{
    /// <summary>Every row gets a copy of them.</summary>
    private const int MostComparedAtOnce = 5000;

    public Request? Ask => ToAsk.FirstOrDefault();

    /// <summary>For the command's sender. It is final once there is nothing to ask.</summary>
    public Answer Answer { get; private init; } = new();

    private ImmutableArray<Request> ToAsk { get; init; } = [];

    private ImmutableArray<Command> Early { get; init; } = [];

    private bool IsDelivered { get; init; }

    public static Trip Begin(Terminal terminal, string id, Route route, Command? command) =>
        ToRow(terminal, id, route, command) is var trip && trip.Answer.Refusal is null
            ? trip.Asking([.. QuayRequests.Before(command), .. trip.ToAsk])
            : trip;

    public Trip Next(Terminal terminal, Answer heard)
    {
        if (Ask is QuayRequest quay)
        {
            // A job that its row has taken stands, whatever the quay says afterwards.
            var noted = this with { Answer = Answer with { Warning = Answer.Warning ?? heard.Warning } };
            return heard.Refusal is { } refusal && Answer.Job is null
                ? Refused(refusal)
                : noted.Asking([.. QuayRequests.Following(quay, heard), .. ToAsk[1..]]);
        }

        if (IsDelivered && Ask is AskYard { ContainerId: not null })
            return Asking([.. Carryings.WithCargo((AnnounceJob)Command!, Answer.Job!, heard.Boxes), .. ToAsk[1..]]);
        if (IsDelivered)
        {
            var answer = Ask is AskEarly { Keep: not null } ? heard : Answer;
            var outdone = Command is StockBlock && !heard.Boxes.IsEmpty
                ? $"another row has newer news of {BlockLists.Named(heard.Boxes)}, which stands"
                : null;
            return (this with { Answer = answer with { Warning = answer.Warning ?? heard.Warning ?? outdone } })
                .Asking([.. ToAsk[1..], .. Comparing(heard.Boxes)]);
        }

        if (Ask is AskYard)
            return AfterFinding(terminal, heard);
        if (Route is NoRoute)
        {
            return (this with { Answer = heard with { Boxes = [] }, IsDelivered = true })
                .Asking([.. Comparing(heard.Boxes)]);
        }

        if (Ask is AskEarly)
        {
            var early = EarlyEvents.Following((AnnounceJob)Command!, heard.Early, terminal.Dispatch.JobIdReuse);
            return (this with { Early = early }).AskingItsRow();
        }

        var warned = heard with
        {
            Warning = Answer.Warning ?? heard.Warning,
            FormerQueue = Answer.FormerQueue ?? heard.FormerQueue,
        };
        return Route is JobRoute job
            ? AfterJobsRow(terminal, job, warned)
            : AfterCranesRow(terminal, (CraneRoute)Route, warned);
    }

    private static Trip ToRow(Terminal terminal, string id, Route route, Command? command)
    {
        var trip = new Trip(id, route, command);
        var job = route as JobRoute;
        var hasRow = job is null || (job.Row is not null && terminal.FindRow(job.Row) is not null);
        return command switch
        {
            QuayCommand => trip,
            StockBlock stock => trip.AskingRowOf(terminal, new Place(stock.Block, 1)),
            CompareBoxes compare => (trip with { IsDelivered = true }).Asking([.. Comparing(compare.Boxes)]),
            _ when route is NoRoute => trip.Asking(new AskYard(id)),
            AnnounceJob { LacksPlace: true } pick => trip.Asking(new AskYard(pick.ContainerId)),
            AnnounceJob announce when terminal.Locate(announce.Place).Refusal is { } nowhere => trip.Refused(nowhere),
            AnnounceJob announce when !hasRow =>
                (trip with { Route = job!.Into(terminal.RowOfBlock(announce.Place.Block)!.Id, announce.VehicleId) })
                .Asking(new AskEarly(id)),
            AnnounceJob => trip.Asking(new AskEarly(id)),
            LiftCommand lift when !terminal.HasMachine(lift.CraneId) =>
                trip.Refused(Refusal.UnknownMachine(lift.CraneId)),
            JobCommand { By: null } news when job!.Row is null || job.Carried?.IsSpent(terminal, news.At) == true =>
                trip.Keeping(),
            _ when hasRow => trip.AskingItsRow(),

            // The job was never announced, or it finished in a row that the terminal no longer has.
            null => trip with { Answer = new Answer { Job = job!.Carried } },
            _ => trip.Refused(job!.Carried is { } finished ? JobRules.TooLate(finished) : Refusal.UnknownJob(id)),
        };
    }

    // Of two rows that have a box, the one with the newer copy keeps it. Each asks after its own write, so however two
    // reports cross, at least one of them meets the other.
    private static IEnumerable<Request> Comparing(ImmutableArray<Box> boxes) =>
        boxes.Chunk(MostComparedAtOnce).Select(some => new AskYard(Compare: new([.. some])));

    private Trip AfterFinding(Terminal terminal, Answer heard) => (Command, heard.Boxes.FirstOrDefault()) switch
    {
        (AnnounceJob pick, { HasLeft: false } box) => ToRow(
            terminal,
            Id,
            Route,
            pick with { Place = box.Spot.Place, To = pick.To?.From(box.Spot.Place) }),
        (AnnounceJob pick, _) => Refused(Refusal.Unknown(
            "containerId", $"no container '{pick.ContainerId}' is in the inventory, so the job needs its place")),
        (BoxCommand report, var box) => (this with
        {
            Command = report with { Known = box, ForgottenUpTo = heard.ForgottenUpTo ?? default },
        }).AskingRowOf(
            terminal,
            (report as PlaceBox)?.Spot.Place
                ?? (box is { HasLeft: false } ? box.Spot.Place : terminal.Rows[0].PlaceOf(1))),
        _ => (this with { Answer = heard }).Asking(),
    };

    private Trip AskingRowOf(Terminal terminal, Place place) =>
        terminal.Locate(place) is var (row, nowhere) && row is null
            ? Refused(nowhere!)
            : Asking(new AskRow(row!.Id, Command));

    private Trip AfterJobsRow(Terminal terminal, JobRoute route, Answer heard)
    {
        var next = heard.Job is { } seen ? route.After(seen) : route;
        var trip = this with { Route = next, Answer = heard with { Job = heard.Job ?? route.Carried, Boxes = [] } };
        if (next.Row != route.Row)
            return trip.AskingItsRow();

        // The announcement that began this route was refused, or is still on its way.
        if (trip.Answer.Job is null && Command is JobCommand { By: null } and not AnnounceJob)
            return trip.Keeping();

        var strangers = heard.Strangers.Select(lift => new AskCrane(lift.CraneId, lift));
        IEnumerable<Request> tidy = Early.IsEmpty || heard.Refusal is not null ? [] : [new AskEarly(Id, Forget: true)];
        var carried = heard.Refusal is null ? Carryings.After(terminal, Early.Prepend(Command), heard) : [];
        var queues = heard.Refusal is null ? QuayRequests.After(Command, trip.Answer) : [];
        return (trip with { IsDelivered = true })
            .Asking([.. strangers, .. carried, .. queues, .. tidy, .. Comparing(heard.Boxes)]);
    }

    private Trip AfterCranesRow(Terminal terminal, CraneRoute route, Answer heard)
    {
        var next = heard.Crane is { } seen ? route.After(seen) : route;
        var trip = this with { Route = next, Answer = heard };
        if (next != route)
            return trip.AskingItsRow();

        // Each other row in which the crane may be must keep clear of it before the sender is answered.
        var rows = Command is null ? [] : heard.Crane?.Grant.Elsewhere ?? [];
        return (trip with { IsDelivered = true }).Asking(
        [
            .. rows.Select(place => terminal.RowOfBlock(place.Block)).OfType<Row>().Distinct()
                .Select(row => new AskRow(row.Id, new AdoptCrane(heard.Crane!))),
        ]);
    }

    private Trip AskingItsRow() => Asking(Route switch
    {
        // A mere read need not put a finished job back into its row.
        JobRoute job => new AskRow(job.Row!, Command)
        {
            JobId = Id,
            Adopt = job.Carried is { } carried && (carried.IsOpen || Command is not null)
                ? new AdoptJob(carried)
                : null,
            Early = Early,
        },
        _ => ((CraneRoute)Route).Asking(Id, Command),
    });

    private Trip Keeping() => (this with { IsDelivered = true }).Asking(new AskEarly(Id, Keep: Command));

    private Trip Refused(Refusal refusal) => this with { Answer = new Answer { Refusal = refusal }, ToAsk = [] };

    private Trip Asking(params ImmutableArray<Request> requests) => this with { ToAsk = requests };
}
