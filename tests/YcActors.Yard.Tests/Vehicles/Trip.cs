using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using YcActors.Yard.Tests.Roads;
using YcActors.Yard.Vehicles;

namespace YcActors.Yard.Tests.Vehicles;

/// <summary>One truck and its jobs, joined by the real rules, on the terminal of <see cref="Maps"/>. Times are seconds from <see cref="Start"/>.</summary>
internal sealed class Trip(Terminal terminal)
{
    public static readonly DateTimeOffset Start = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    private bool _awaitsSilence;

    public Trip()
        : this(Maps.With())
    {
    }

    public Predictor Predictor { get; set; } = new(terminal, new RoadMap(terminal), Correction.None);

    public Vehicle Vehicle { get; private set; } = new("T", Itinerary.Empty);

    public Dictionary<string, YardJob> Jobs { get; } = [];

    public List<JobCommand> Sent { get; } = [];

    public List<Outcome> Outcomes { get; } = [];

    public static DateTimeOffset At(double seconds) => Start.AddSeconds(seconds);

    public static Fix FixAt(double seconds, double east, double north, double? kmh = 18) => new(At(seconds), Maps.Geo(east, north), kmh);

    public (double Seconds, ArrivalSource? Source) Arrival(string job = "J") => ((Jobs[job].Arrival!.Value - Start).TotalSeconds, Jobs[job].ArrivalSource);

    /// <summary>Slot 11 lies at (100, 0), 500 m and so 100 s from the gate.</summary>
    public Trip Announce(string job = "J", int slot = 11, double at = 0, double? arrival = null, string vehicle = "T", string? after = null) =>
        Apply(new AnnounceJob(job, At(at), new Place("A1", slot)) { VehicleId = vehicle, Arrival = arrival is null ? null : At(arrival.Value), After = after });

    public Trip PassGate(double at, double? now = null) =>
        Take(Vehicle.Follow(Vehicle.Itinerary.Passing(new PassGate("T", At(at), "main"), terminal, At(now ?? at)).State!, Predictor));

    public FixFault? Locate(double at, double east, double north, double? kmh = 18) => Locate(FixAt(at, east, north, kmh), at);

    public FixFault? Locate(Fix fix, double now)
    {
        var step = Vehicle.Locate(fix, Predictor, At(now));
        Take(step);
        return step.Fault;
    }

    /// <summary>Nothing more comes from the tracker.</summary>
    public Trip FallSilent() => _awaitsSilence ? Take(Vehicle.AfterSilence(Predictor)) : this;

    public Trip Apply(JobCommand command)
    {
        var before = Jobs.GetValueOrDefault(command.JobId);
        var job = JobRules.Decide(terminal, before, command, command.At).State!;
        Jobs[job.Id] = job with { Version = job.Version + 1 };
        return command is PredictArrival ? this : Take(Vehicle.Hear(Jobs[job.Id], Predictor));
    }

    private Trip Take(VehicleStep step)
    {
        Vehicle = step.Vehicle;
        _awaitsSilence |= step.AwaitsSilence is not null;
        Sent.AddRange(step.Commands);
        Outcomes.AddRange(step.Outcomes);
        step.Commands.ForEach(command => Apply(command));
        return this;
    }
}
