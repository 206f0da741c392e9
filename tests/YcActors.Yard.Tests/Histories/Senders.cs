using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;

namespace YcActors.Yard.Tests.Histories;

/// <summary>
/// What stands between a crane and the dispatcher: a position feed and a cab, each with its own clock. The driver may
/// forget a tap, the feed may leave instruction numbers out, and either may use another crane's name.
/// </summary>
internal sealed class Senders
{
    private readonly string _id;
    private readonly History _history;
    private readonly Network _network;
    private readonly TimeSpan _feedClock;
    private readonly TimeSpan _cabClock;
    private int _unanswered;

    public Senders(string id, History history)
    {
        (_id, _history, _network) = (id, history, history.Network);
        TimeSpan AnyClock() =>
            TimeSpan.FromSeconds(
                history.Has(Faults.Clocks) ? _network.Any([0, 0, -10, 10, -300, 300, -3000, 3000]) : 0);
        _feedClock = AnyClock();
        _cabClock = _network.Fault(0.5) ? _feedClock : AnyClock();
        NamesInstructions = history.Numbers == Numbers.All || (history.Numbers == Numbers.Some && _network.Fault(0.5));
    }

    public bool NamesInstructions { get; }

    /// <summary>Positions are not sent again when lost, since the next one comes soon.</summary>
    public void Position(Place place, long? following, Action heard)
    {
        var name = Name();
        var report = new ReportPosition(name, _network.Now + _feedClock, place, NamesInstructions ? following : null);
        _history.Office.SendOnce(report, name == _id ? _ => heard() : null);
    }

    /// <summary>
    /// A stop may come by the slower of the two clocks. Without numbers, an older resumption that is still on its way
    /// could then not be told from a newer one, so none is.
    /// </summary>
    public void Service(bool stopped, long? hold, Action heard)
    {
        var clock =
            stopped && (NamesInstructions || _unanswered == 0) && _feedClock < _cabClock ? _feedClock : _cabClock;
        var (name, at) = (NamesInstructions ? Name() : _id, _network.Now + clock);
        _unanswered++;
        _history.Office.Send(stopped ? new StopCrane(name, at) : new ResumeCrane(name, at, hold), _ =>
        {
            _unanswered--;
            if (name == _id)
                heard();
        });
    }

    /// <param name="lift">Makes the event from its time and the crane's name.</param>
    public void Tap(Func<DateTimeOffset, string, LiftCommand> lift, Action<Answer>? heard = null)
    {
        if (_history.Has(Faults.ForgottenTaps) && _network.Fault(0.15))
            return;
        var name = Name();
        _history.Office.Send(lift(_network.Now + _cabClock, name), name == _id ? heard : null);
    }

    private string Name() =>
        _history.Has(Faults.WrongNames) && _network.Fault(0.03) ? _network.Any(_history.Drivers).Id : _id;
}
