using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>A position that a Traccar server forwards as JSON. The vehicle is the device's own identifier.</summary>
internal static class Traccar
{
    public static LocateVehicle? Read(string text) => TrackerJson.Read(text, json => new LocateVehicle(
        json["device.uniqueId"].Id,
        new Fix(
            json["position.fixTime"].Time(),
            TrackerField.Point(json["position.latitude"], json["position.longitude"]),
            json["position.speed"].Measure(Kmh.PerKnot))
        {
            Void = json["position.valid"].IsFalse(),
            AccuracyMetres = json["position.accuracy"].Measure(),
        }));
}
