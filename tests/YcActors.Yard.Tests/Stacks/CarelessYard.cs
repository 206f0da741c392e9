using YcActors.Simulation.Dispatching;
using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Tests.Stacks;

/// <summary>
/// A small yard that is sent whatever the API can spell, sensible or not: events, controls, lists and edited terminal
/// files. Its node may die at any message.
/// </summary>
internal sealed class CarelessYard(Random random) : Host(AnyTerminal(random), SetClock.Start)
{
    private static readonly string[] Blocks = ["A1", "A2", "B1"], Cranes = ["YC1", "YC2", "YC3"];

    private DateTimeOffset _now = SetClock.Start;
    private int _messagesToLive = int.MaxValue;

    /// <summary>The kinds of command that were accepted, and of doubt that arose.</summary>
    public HashSet<string> Seen { get; } = [];

    /// <summary>What has happened, for the message of a failure.</summary>
    public List<string> Story { get; } = [];

    public IEnumerable<Box> Boxes => All.SelectMany(row => row.Inventory.All);

    protected override DateTimeOffset Now => _now;

    public void Step()
    {
        _now += Any([0, 1, 1, 20, 20, 300, 50_000]) * TimeSpan.FromSeconds(1);
        if (random.Next(12) == 0)
        {
            var edited = AnyTerminal(random);
            var isTaken = InTheWay.Jobs(edited, All).Count + InTheWay.Boxes(edited, All).Count == 0;
            Seen.Add(isTaken ? "reload" : "refused reload");
            var before = Boxes.ToHashSet();
            Restart(isTaken ? edited : Terminal);
            Assert.Equal(before, Boxes.ToHashSet());
            return;
        }

        var dies = random.Next(10) == 0;
        _messagesToLive = dies ? random.Next(8) : int.MaxValue;
        Send(AnyCommand());
        _messagesToLive = int.MaxValue;
        if (dies)
            Restart(Terminal);
        Seen.UnionWith(All.SelectMany(row => row.Inventory.Doubts).Select(doubt => $"{doubt.Kind}"));
        Tick();
    }

    public override Answer Apply(AskRow ask)
    {
        var (after, answer) = ask.ApplyTo(Terminal, this[ask.RowId], Now);
        Stored[ask.RowId] = RowChange.Between(this[ask.RowId], after).ApplyTo(this[ask.RowId]);
        return answer;
    }

    protected override void Post(Action deliver)
    {
        if (_messagesToLive-- > 0)
            deliver();
    }

    private static Terminal AnyTerminal(Random random)
    {
        var rows = Blocks.Where(block => block == "A1" || random.Next(8) > 0)
            .GroupBy(block => block == "A2" && random.Next(8) == 0 ? "B" : block[..1])
            .Select(row => new Row(row.Key, [.. row.Select(block => new Block(block, random.Next(1, 7)))]))
            .ToList();
        var places = rows.SelectMany(row => Enumerable.Range(1, row.Slots).Select(row.PlaceOf)).ToArray();
        random.Shuffle(places);
        var cranes = Cranes.Take(random.Next(1, 4)).Zip(places, (id, place) => new CraneStart(id, place));
        return new([.. rows], [.. cranes])
        {
            SeparationSlots = 1,
            UsualBay = random.Next(5) == 0 ? default : new(random.Next(1, 4), random.Next(1, 4)),
        };
    }

    private void Restart(Terminal terminal)
    {
        Assert.Empty(InTheWay.Jobs(terminal, All));
        Assert.Empty(InTheWay.Boxes(terminal, All));
        Terminal = terminal;
        var rows = terminal.Rows.Select(row => $"{row.Id}: {string.Join(' ', row.Blocks)}");
        Story.Add($"Starts with {string.Join("; ", rows)}; {string.Join(' ', terminal.Cranes)}");
        var found = StartUpFindings.Of(Terminal, All, restoredAt: null, Now);
        foreach (var id in Terminal.Rows.Select(row => row.Id))
        {
            var stored = RowChange.Whole(Stored.GetValueOrDefault(id) ?? new(id)).ApplyTo(new(id));
            Stored[id] = RowRules.Reopen(Terminal, stored, found, Now);
        }

        foreach (var (crane, route) in Routes.Where(route => route.Key.Kind == AddressKind.Crane).ToList())
        {
            if (Terminal.FindCrane(crane.Id) is not null)
                Routes[crane] = CraneRoute.Of(Terminal, crane.Id, found.UnlessRemoved(((CraneRoute)route).Carried));
        }

        var doubles = BoxReports.Doubles(Boxes);
        Seen.UnionWith(doubles.Boxes.Select(_ => "in two rows"));
        Send(doubles);
    }

    private void Tick()
    {
        foreach (var id in Terminal.Rows.Select(row => row.Id))
        {
            Apply(new AskRow(id, new PassTime()));
            var jobs = this[id].DepartedJobs.Select(job => new Address(AddressKind.Job, job.Id));
            var cranes = this[id].DepartedCranes.Select(crane => new Address(AddressKind.Crane, crane.Id));
            Remind(id, jobs.Concat(cranes));
            foreach (var crane in this[id].Cranes)
            {
                var next = CraneBrief.Of(Terminal, this[id], crane).Jobs.FirstOrDefault()?.Id;
                Apply(new AskRow(id, new ProposeNext(crane.Id, Now, next)));
            }
        }

        Seen.UnionWith(AlertRules.Of(Terminal, Terminal.Rows.Select(row => this[row.Id]), Now).Select(_ => "alert"));
    }

    private void Send(Command? command)
    {
        if (command is null || (command is CraneCommand crane && Terminal.FindCrane(crane.CraneId) is null))
            return;
        Story.Add($"{command}");
        var to = command is StockBlock or CompareBoxes ? new(AddressKind.Unrouted, "") : Address.Of(command);
        Deliver(to, command, answer => Seen.Add(answer.Refusal is null ? command.GetType().Name : "refusal"));
    }

    private Command? AnyCommand()
    {
        var open = All.SelectMany(row => row.Jobs).Select(job => job.Id).ToArray();
        var job = open.Length > 0 && random.Next(2) == 0 ? Any(open) : $"J{random.Next(6)}";
        var (crane, box, spot) = (Any(Cranes), $"C{random.Next(10)}", AnySpot());
        var at = Now - (Any([0, 0, 0, 0, 40, 4000, 90_000]) * TimeSpan.FromSeconds(1));
        var kind = Maybe(Any([LiftKind.Pick, LiftKind.Drop, LiftKind.Drop, LiftKind.Shift]) as LiftKind?);
        var size = Maybe(Any<int?>([20, 40, 45]));
        return random.Next(26) switch
        {
            < 5 => new AnnounceJob(job, at, spot.Place)
            {
                Kind = kind,
                ContainerId = Maybe(box),
                Spot = Maybe(spot),
                To = Maybe(AnySpot()),
                Size = size,
                Arrival = Maybe<DateTimeOffset?>(Any([at, at.AddDays(1)])),
                After = random.Next(8) == 0 ? $"J{random.Next(6)}" : null,
            },
            5 => new AnnounceJob(job, at, default) { Kind = kind, ContainerId = box, To = Maybe(AnySpot()) },
            6 => new MarkArrived(job, at),
            7 or 8 => new StartLift(job, at, crane),
            < 13 => new CompleteLift(job, at, crane) { To = random.Next(3) == 0 ? AnySpot() : null },
            13 => new AbortLift(job, at, crane),
            14 => new CancelJob(job, at),
            15 => new CloseJob(job, Now) { By = "operator" },
            16 or 17 => new ReopenJob(job, Now) { By = "operator" },
            18 or 19 => new PlaceBox(box, at, spot with { Stack = spot.Stack ?? 1 }) { Size = size },
            20 => new RemoveBox(box, at),
            21 or 22 => AnyList(spot.Place.Block, Maybe<DateTimeOffset?>(at)),
            23 => new ReportPosition(crane, at, spot.Place),
            24 => new PlaceCrane(crane, Now, Maybe<Place?>(spot.Place)) { By = "operator" },
            _ => new TransferCrane(crane, Now, Any(["A", "B"])) { By = "operator" },
        };
    }

    // The reader has checked a list against the bay rules.
    private StockBlock? AnyList(string block, DateTimeOffset? madeAt)
    {
        var listed = Inventory.None;
        foreach (var id in Enumerable.Range(0, 10).Where(_ => random.Next(2) == 0))
        {
            var spot = listed.OnTop(new(new(block, random.Next(1, 4)), random.Next(1, 3), Size: Any([20, 20, 40])));
            if (BayRules.NoSuch(Terminal, spot) is null && listed.Supports(spot))
                listed = listed.With(new Box($"C{id}", spot, default));
        }

        return new(block, [.. listed.All.OrderBy(box => box.Id, StringComparer.Ordinal)], madeAt);
    }

    private Spot AnySpot() =>
        new(new(Any(Blocks), random.Next(1, 6)), Maybe<int?>(random.Next(1, 5)), Maybe<int?>(random.Next(1, 5)));

    private T Any<T>(T[] choices) => choices[random.Next(choices.Length)];

    private T? Maybe<T>(T value) => random.Next(3) == 0 ? default : value;
}
