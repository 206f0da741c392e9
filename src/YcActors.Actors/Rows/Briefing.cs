using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Layout;
using YcActors.Yard.Planning;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>Tells a row's cranes what to plan: at each change, and again at each tick, which makes up for a lost message or a restart.</summary>
internal sealed class Briefing(DispatcherSettings settings, Regions regions)
{
    private readonly Dictionary<string, CraneBrief> _told = [];

    public void TellAll(RowState row, long number) => Tell(row, number, _ => true);

    public void Tell(RowState row, long number, string craneId) => Tell(row, number, brief => brief.CraneId == craneId);

    public void TellChanged(RowState row, long number) => Tell(row, number, brief => !brief.PosesSameProblemAs(_told.GetValueOrDefault(brief.CraneId)));

    private void Tell(RowState row, long number, Func<CraneBrief, bool> isDue)
    {
        var terminal = settings.Terminal;
        foreach (var brief in row.Cranes.Select(crane => CraneBrief.Of(terminal, row, crane)).Where(isDue))
        {
            // Most briefs repeat the last. Keeping the old copy spares the garbage collector a new one each tick.
            var told = _told.GetValueOrDefault(brief.CraneId);
            var latest = brief.PosesSameProblemAs(told) && brief.Next == told!.Next ? told : brief;
            regions.Cranes.Tell(new Briefed(number, _told[brief.CraneId] = latest));
        }
    }
}
