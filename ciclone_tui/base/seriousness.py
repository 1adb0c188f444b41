"""How serious each warning is, so that a report can put the worst first."""

from collections.abc import Iterable
from enum import IntEnum

from ciclone_tui.base.notices import Notice


class Seriousness(IntEnum):
    # An input is likely wrong, so the figures do not answer the question that was meant.
    MISTAKE = 0
    # The figures cannot be relied on, or the equipment will not work.
    GRAVE = 1
    # The figures may be further off than their band says.
    DOUBT = 2
    # Something to check. A code that is not in the table is taken as this.
    CAUTION = 3
    # How the answer was reached.
    NOTE = 4


# Within a level too, the more serious come first.
_CODES = {
    Seriousness.MISTAKE: """
        stale_result run_of_other_cyclone run_of_other_conditions
        mark_slip unit_slip sizes_tiny room_air
        maybe_gauge gas_left_behind loss_left_behind too_slow compressible
        calibration_stale measurement_lapsed
        measured_as_fractions measurement_suspect
        unlikely_pressure_drop impossible_measurement psd_unusual_median psd_radius psd_scaled
        psd_differs test_overall_differs test_overall_impossible test_curve_falls
    """,
    Seriousness.GRAVE: """
        dipleg_floods gas_condenses chamber_too_fast method_inapplicable on_bound not_identifiable
        fan_several fan_unstable fan_below_curve fan_beyond_curve line_compresses
        fan_falls_short alternatives_some_fans quote_loss_too_high
        dryer_fog dryer_settles stl_too_big band_too_wide attrition_left_out loading_extreme
        swept_uncalibrated
        measurements_at_odds reading_out_of_reach attrition_not_catalyst
        scaled_at_low_reynolds nothing_escapes chamber_lowers_total
        psd_file_says psd_maybe_gross test_nothing_resolved test_escape_unresolved
        alternatives_calibrated alternatives_methods alternatives_oxygen test_from_percentiles
    """,
    Seriousness.DOUBT: """
        healthy_unused designs_flattered measured_other_dust measured_other_gas dust_maybe_finer
        oxygen_assumed oxygen_taken near_dew_point stack_disagrees water_unknown
        duct_slow duct_dust_left_out no_ducts
        alternatives_duties dipleg_may_flood dipleg_flux run_unchecked
        extrapolation unusual_value attrition_included saltation outlet_above_inlet
        gas_contradicted not_ideal_gas
        assumed_dimensions assumed_in_runs suspect_factor healthy_doubtful winner_disputed
        test_unbalanced test_overall_implied test_outside test_few_classes
        unverified rig_untested loop_uncalibrated psd_unit_assumed psd_values_assumed
        inlet_ignored vane_loss_omitted vane_angle_unusual shared_hopper one_unit_assumed
        loading_untested finest_class_decides calibration_scaled calibrated_by_1_0 column_unit
        emission_beyond_data oxygen_not_corrected measurement_repeated measurements_outrank
        few_sources field_reynolds field_loading field_body_assumed field_not_coarse
        psd_several_samples psd_left_out psd_by_number psd_mass_assumed psd_from_percentiles
        log_thousands log_date_order log_far_entries
        psd_other_table psd_samples_skipped psd_number_assumed psd_same_layout
        psd_read_as_earlier psd_aerodynamic_assumed psd_physical_assumed psd_aerodynamic
        column_guessed row_summary row_marked
    """,
    # Wear changes no figure, so it follows the cautions that are not in the table.
    Seriousness.CAUTION: "inlet_slow outlet_wears cone_flux inlet_wears",
    Seriousness.NOTE: """
        stage_unmeasured efficiency_on_a_guess hopper_leaks
        calibrated refitted refit_runs ranked_refit loading_limit gas_carried rescaled
        factor_carried how_to_read ranked_without_emission
        family_overridden fitted_on_source winner_supported stl_one_unit stl_one_stage
    """,
}
_OF_CODE = {code: level for level, codes in _CODES.items() for code in codes.split()}
_PLACES = {code: place for place, code in enumerate(_OF_CODE)}


def seriousness(item: Notice) -> Seriousness:
    return _OF_CODE.get(item["code"], Seriousness.CAUTION)


def no_method_holds(notices: Iterable[Notice]) -> bool:
    return any(item["code"] in ("compressible", "too_slow") for item in notices)


def worst_first(notices: Iterable[Notice]) -> list[Notice]:
    """Warnings that are not in the table keep their order."""
    return sorted(notices, key=lambda item: (seriousness(item), _PLACES.get(item["code"], 0)))


def of_no_stage(item: Notice) -> Notice:
    """The warning without its stage, to find the same one in other stages."""
    bare = item.copy()
    bare.pop("stage", None)
    return bare
