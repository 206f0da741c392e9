using System.Security.Cryptography;
using System.Text;
using Akka.Actor;
using Serilog;
using YcActors.Actors.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Ingest;
using YcActors.Formats;
using YcActors.Formats.Terminals;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard;
using YcActors.Yard.Rows;

namespace YcActors.Server.Reloading;

/// <summary>The terminal file that this node runs on, and the one that a reload has just read.</summary>
internal sealed class TerminalFiles
{
    /// <summary>Null for a node that was given its terminal some other way, as the demo's is.</summary>
    public TerminalSource? InForce { get; set; }

    public TerminalSource? Next { get; set; }
}

/// <summary>One node's part in a reload. If the node that leads it falls silent, this one finishes by itself.</summary>
internal sealed class ReloadActor : ReceiveActor, IWithTimers
{
    public const string Name = "reload";

    private static readonly TimeSpan LeaderSilence = TimeSpan.FromSeconds(12);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly TerminalFiles _files;
    private readonly Pause _pause;
    private readonly Database _database;
    private readonly Dispatcher _dispatcher;
    private readonly Refit _refit;
    private string? _id;
    private StartUpFindings? _findings;
    private bool _hasSwitched;

    public ReloadActor(TerminalFiles files, Pause pause, Database database, Dispatcher dispatcher, Refit refit)
    {
        (_files, _pause, _database, _dispatcher, _refit) = (files, pause, database, dispatcher, refit);
        ReceiveAsync<ReloadStep>(async step =>
        {
            try
            {
                Sender.Tell(await Take(step));
            }
            catch (Exception cause)
            {
                Log.Warning("A reload is held up: {Cause}", PostgresFailure.Describe(cause));
                Sender.Tell(new Unavailable("a node could not take its part in the reload"));
            }

            if (_id == step.Id)
                Timers.StartSingleTimer(Name, step with { Stage = ReloadStage.Resume }, LeaderSilence);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static ReloadAnswer Refused(string reason) => new(Refusal.Conflict("terminal", reason));

    private static string DigestOf(TerminalSource source) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Text}\0{source.Roads}")));

    private async Task<ReloadAnswer> Take(ReloadStep step)
    {
        switch (step.Stage)
        {
            case ReloadStage.Read when _id is null:
                return Read(step.Id);
            case var _ when step.Id != _id:
                return Refused("another reload is under way");
            case ReloadStage.Pause when !await _pause.Begin(Patience):
                return Refused("some requests are taking long to finish, so try again");
            case ReloadStage.Examine:
                return Examine();
            case ReloadStage.Switch:
                await Switch();
                break;
            case ReloadStage.Resume:
                await Switch();
                await Resume();
                break;
        }

        return new();
    }

    private ReloadAnswer Read(string id)
    {
        if (_files.InForce is not { Path: not "-" } old)
            return Refused("this node did not read its terminal from a file");
        try
        {
            (_files.Next, _id) = (TerminalSource.Read(old.Path), id);
            return new(Digest: DigestOf(_files.Next), IsNews: DigestOf(_files.Next) != DigestOf(old));
        }
        catch (BadInputException fault)
        {
            return new(Refusal.Invalid("terminal", fault.Message));
        }
    }

    private ReloadAnswer Examine()
    {
        try
        {
            _findings = StoredRows.Examine(
                _database, _files.Next!.Terminal, _refit.Now, "Finish, move or cancel them first.");
            return new();
        }
        catch (DatabaseException fault)
        {
            return Refused(fault.Message);
        }
    }

    // Only a reload that every node has examined can have been settled in its favour.
    private async Task Switch()
    {
        if (_hasSwitched || _findings is null)
            return;
        if (!await _database.Write(transaction => TerminalLog.Settle(transaction, _id!, null, DateTimeOffset.UtcNow)))
            return;
        await _refit.RestartActors(_files.Next!.Terminal, _findings);
        (_files.InForce, _hasSwitched) = (_files.Next, true);
        Log.Information("The terminal file has been reloaded");
    }

    private async Task Resume()
    {
        if (_hasSwitched)
        {
            _refit.RedrawBoard();
            using var patience = new CancellationTokenSource(Patience);
            await _dispatcher.Started(patience.Token).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        (_id, _files.Next, _findings, _hasSwitched) = (null, null, null, false);
        Timers.Cancel(Name);
        _pause.End();
    }
}
