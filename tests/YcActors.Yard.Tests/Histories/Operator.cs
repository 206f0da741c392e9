using YcActors.Yard.Alerts;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Looks at the real yard, but only when an alert asks, and does only what that alert offers.</summary>
internal static class Operator
{
    public static void AnswerAnAlert(History history)
    {
        var now = history.Network.Now;
        var deeds =
            from alert in AlertRules.Of(history.Terminal, history.Office.All, now)
            from remedy in alert.Remedies
            let deed = Deed(history, remedy, now)
            where deed is not null
            select deed;
        if (deeds.ToList() is not [_, ..] possible)
            return;

        var chosen = history.Network.Any(possible);
        if (chosen is PlaceCrane placed)
            history.Driver(placed.CraneId).AnswerTheRadio();
        history.Office.SendNow(chosen);
    }

    private static Command? Deed(History history, Remedy remedy, DateTimeOffset now)
    {
        var driver = Array.Find(history.Drivers, driver => driver.Id == remedy.Id);
        var truck = history.Trucks.GetValueOrDefault(remedy.Id);
        var isBeingDug =
            Array.Exists(history.Drivers, driver => driver is { Broken: false } && driver.Lifting?.Job == remedy.Id);
        return remedy.Kind switch
        {
            RemedyKind.SetPosition =>
                new PlaceCrane(remedy.Id, now, driver!.Slot > 0 ? driver.LastPlace : null),
            RemedyKind.Resume when !driver!.Broken => new ResumeCrane(remedy.Id, now),
            RemedyKind.Stop when driver!.Broken => new StopCrane(remedy.Id, now),
            RemedyKind.Complete when truck is { Served: true } or { LiftedBy.Broken: true, LiftAcknowledged: false } =>
                new CloseJob(remedy.Id, now),
            RemedyKind.Complete when truck is null && !isBeingDug => new CloseJob(remedy.Id, now),
            RemedyKind.Reopen when truck is { Served: false, LiftedBy: null } => new ReopenJob(remedy.Id, now),
            RemedyKind.Cancel when truck is { IsWanted: false, LiftedBy: null } => new CancelJob(remedy.Id, now),
            _ => null,
        };
    }
}
