"""The data: networks, amounts, trees and events. Nothing here runs a method."""
