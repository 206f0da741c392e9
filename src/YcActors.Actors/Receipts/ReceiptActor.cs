using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;

namespace YcActors.Actors.Receipts;

/// <summary>
/// Applies each event once, whichever node it came to. The receipt is written after the event's effects:
/// a crash between the two leaves the sender unanswered, and applying the event again changes nothing.
/// </summary>
internal sealed class ReceiptActor : DurableActor
{
    private readonly ReceiptBook _book = new();
    private readonly Dictionary<Guid, List<(Submit Submit, IActorRef Sender)>> _underWay = [];
    private readonly TimeProvider _clock;
    private readonly Func<Command, Task<Reply>> _send;
    private readonly List<Applied> _unwritten = [];
    private bool _makingWay;

    public ReceiptActor(string id, DispatcherSettings settings, Regions regions)
        : base($"{Submit.Kind}-{id}", "ReceiptBook", id)
    {
        _clock = settings.Clock;
        _send = command => command is BoxCommand or QuayCommand
            ? regions.SendUnrouted(settings.Terminal, (command as BoxCommand)?.ContainerId ?? "", command)
            : regions.Send(command);
        RecoverSnapshot<PackedReceipts>(_book.Add);
        Recover<PackedReceipts>(_book.Add);
        Recover<Receipt>(_book.Add);
        Command<Submit>(submit => Apply(submit, Sender));
        Command<Applied>(Record);
    }

    protected override Func<object> Snapshot => _book.Pack;

    protected override int WritesBetweenCompactions => 1000 + (_book.Count / 20);

    public static void Register(AkkaConfigurationBuilder akka, DispatcherSettings settings) =>
        akka.WithEntities<Submit, ReceiptActor>(Submit.Kind, (id, regions) => new(id, settings, regions));

    // Stopping between a receipt and its answer would have a new event called a duplicate.
    protected override void MakeWay()
    {
        _makingWay = true;
        if (_underWay.Count == 0)
            base.MakeWay();
    }

    protected override void PostStop()
    {
        foreach (var (_, sender) in _underWay.Values.SelectMany(copies => copies))
            sender.Tell(new Unavailable("the event's receipt could not be written", Moving: true));
        base.PostStop();
    }

    private void Apply(Submit submit, IActorRef sender)
    {
        if (_book.Has(submit.Key, _clock.GetUtcNow()))
        {
            sender.Tell(new Reply { Duplicate = true });
        }
        else if (_underWay.TryGetValue(submit.Key, out var copies))
        {
            copies.Add((submit, sender));
        }
        else
        {
            _underWay[submit.Key] = [(submit, sender)];
            _ = _send(submit.Command).PipeTo(
                Self,
                success: reply => new Applied(submit.Key, reply with { Job = null, Crane = null }),
                failure: cause => new Applied(submit.Key, Asking.AsAnswer(cause)));
        }
    }

    private void Record(Applied applied)
    {
        if (applied.Answer is not Reply { Refusal: null })
        {
            Answer(applied);
            return;
        }

        _unwritten.Add(applied);
        if (_unwritten.Count == 1)
            WriteReceipts();
    }

    // The events that are applied during one write share the next entry.
    private void WriteReceipts()
    {
        var (written, now) = (_unwritten.ToList(), _clock.GetUtcNow().ToUnixTimeSeconds());
        var receipts = PackedReceipts.Of(written.Count, written.Select(applied => new Receipt(applied.Key, now)));
        WriteAlongside(receipts, () =>
        {
            _book.Add(receipts);
            _unwritten.RemoveRange(0, written.Count);
            if (_unwritten.Count > 0)
                WriteReceipts();
            written.ForEach(Answer);
        });
    }

    // Copies that came meanwhile are duplicates if the first was accepted, and get their own try if it was refused.
    private void Answer(Applied applied)
    {
        if (!_underWay.Remove(applied.Key, out var copies))
            return;

        foreach (var (index, (submit, sender)) in copies.Index())
        {
            if (index == 0 || applied.Answer is Unavailable)
                sender.Tell(applied.Answer);
            else
                Apply(submit, sender);
        }

        if (_makingWay)
            MakeWay();
    }

    private sealed record Applied(Guid Key, object Answer) : INoSerializationVerificationNeeded;
}
