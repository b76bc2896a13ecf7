"""The data model: networks, amounts, trees and events. Nothing here runs a flow algorithm."""
