using YcActors.Simulation.World;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;
using YcActors.Yard.Timings;

namespace YcActors.Simulation.Dispatching;

/// <summary>Keeps the latest simulated lifts as the history would, and learns from them by the live rules.</summary>
internal sealed class SimulatedLearner
{
    private const int LiftsBetweenLessons = 10;
    private const int MostLifts = 5000;

    private readonly Terminal _filed;
    private readonly List<PastJob> _lifts = [];
    private readonly Dictionary<string, double> _metres = [];

    public SimulatedLearner(Terminal filed, SimulatedYard yard)
    {
        Terminal = _filed = filed;
        yard.LiftStarted += lift =>
        {
            var past = AsRemembered(lift, yard);
            yard.Agenda.At(lift.Finish, () => Learn(past));
        };
    }

    /// <summary>With the times learnt so far.</summary>
    public Terminal Terminal { get; private set; }

    /// <summary>A real terminal system gives a job its own time only where that is not the usual one.</summary>
    public static Command WithoutUsualTime(Terminal terminal, Command command) =>
        command is AnnounceJob announce && announce.Service == terminal.ServiceOf(announce.Kind)
            ? announce with { Service = null }
            : command;

    private PastJob AsRemembered(Lift lift, SimulatedYard yard)
    {
        var (truck, crane, zero) = (lift.Truck, yard.FindCrane(lift.CraneId)!, yard.Agenda.Now - yard.Agenda.Elapsed);
        var announced = (AnnounceJob)WithoutUsualTime(_filed, Signals.Announcement(truck, default, zero));
        var metres = crane.GantryMetres - _metres.GetValueOrDefault(crane.Id);
        _metres[crane.Id] = crane.GantryMetres;
        return new(truck.JobId, 0, 0, JobEnding.Done, zero + lift.Finish, crane.Row.Id, truck.Place)
        {
            Crane = crane.Id,
            Kind = announced.Kind,
            Service = announced.Service,
            Arrival = zero + truck.Arrival,
            ArrivalSource = ArrivalSource.Observed,
            Start = zero + lift.Start,
            GantryMetres = metres,
        };
    }

    private void Learn(PastJob lift)
    {
        _lifts.Add(lift);
        if (_lifts.Count % LiftsBetweenLessons != 0)
            return;
        _lifts.RemoveRange(0, Math.Max(0, _lifts.Count - MostLifts));
        Terminal = _filed.With(Learning.From(_filed, _lifts));
    }
}
